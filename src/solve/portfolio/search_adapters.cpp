#include "solve/portfolio/search_adapters.hpp"

#include "model/size_limits.hpp"
#include "search/ejection/ejection.hpp"
#include "search/exact/support_search.hpp"

namespace lotpack {
namespace {

class SupportTechnique : public Technique {
 public:
  explicit SupportTechnique(const Instance& instance) : instance_(instance), search_(instance) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    std::optional<Plan> plan = search_.run(instance_.cost_of(turn.best), budget);
    const Cost least = instance_.cost_of(plan ? *plan : turn.best);
    finding() = {std::move(plan), Certificate(instance_, search_.proof(least))};
  }

  [[nodiscard]] bool finished() const override { return search_.finished(); }

 private:
  const Instance& instance_;
  SupportSearch search_;
};

class EjectionTechnique : public Technique {
 public:
  EjectionTechnique(const Instance& instance, std::uint64_t seed)
      : instance_(instance), random_(seed) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    if (!search_ || search_->record() > turn.best.batch_count()) {
      search_.reset();
      if (EjectionSearch::can_start_from(instance_, turn.best)) {
        search_.emplace(instance_, turn.best, random_.next());
      }
    }
    finished_ = !search_;
    if (search_) {
      finding().plan = search_->run(std::max(turn.bound, turn.enough), budget);
    }
  }

  [[nodiscard]] bool finished() const override { return finished_; }

 private:
  const Instance& instance_;
  Random random_;
  std::optional<EjectionSearch> search_;
  bool finished_ = false;
};

}  // namespace

std::unique_ptr<Technique> make_supports(const Instance& instance, std::uint64_t /*seed*/) {
  const bool suits =
      (!instance.cuts_freely() || !instance.is_plain()) && SupportSearch::suits(instance);
  return suits ? std::make_unique<SupportTechnique>(instance) : nullptr;
}

std::unique_ptr<Technique> make_ejection(const Instance& instance, std::uint64_t seed) {
  const bool suits = instance.is_plain() && instance.orders_per_batch > 2 &&
                     instance.size() <= size_limits().most_orders_for_ejection;
  return suits ? std::make_unique<EjectionTechnique>(instance, seed) : nullptr;
}

}  // namespace lotpack
