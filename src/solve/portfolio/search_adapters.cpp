#include "solve/portfolio/search_adapters.hpp"

#include "colgen/cliques/clique_cover.hpp"
#include "colgen/column_search.hpp"
#include "colgen/whole/whole_columns.hpp"
#include "model/size_limits.hpp"
#include "search/ejection/ejection.hpp"
#include "search/exact/support_search.hpp"

namespace lotpack {
namespace {

class ColumnTechnique : public Technique {
 public:
  ColumnTechnique(const Instance& instance, std::uint64_t seed) : search_(instance, seed) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    if (turn.best != offered_) {
      offered_ = turn.best;
      search_.offer(offered_);
    }
    search_.offer_bound(turn.bound);
    if (turn.weights != nullptr) {
      search_.offer_weights(*turn.weights);
    }
    search_.run(budget);
    finding() = {search_.take_plan(), search_.lower_bound(), search_.take_weights()};
  }

  [[nodiscard]] bool finished() const override { return search_.finished(); }
  [[nodiscard]] bool declined() const override { return search_.too_large_to_prove(); }

 private:
  ColumnSearch search_;
  Plan offered_;
};

class WholeColumnTechnique : public Technique {
 public:
  WholeColumnTechnique(const Instance& instance, std::uint64_t seed)
      : instance_(instance), search_(instance, seed) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    search_.offer(turn.best);
    search_.run(turn.bound, budget);
    std::optional<Plan> plan = search_.take_plan();
    // The bound is one of real plans, and a plan with shadows may be below it.
    const Cost bound = std::min(search_.lower_bound(), instance_.cost_of(plan ? *plan : turn.best));
    finding() = {std::move(plan), instance_.loads.has_counts() ? bound : search_.lower_bound()};
  }
  [[nodiscard]] bool finished() const override { return search_.finished(); }
  [[nodiscard]] bool declined() const override { return search_.too_large(); }

 private:
  const Instance& instance_;
  WholeColumns search_;
};

class CliqueCoverTechnique : public Technique {
 public:
  CliqueCoverTechnique(const Instance& instance, std::vector<OrderSet> cliques, std::uint64_t seed)
      : search_(instance, std::move(cliques), seed) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    search_.run(turn.bound, turn.best.batch_count(), budget);
    finding() = {search_.take_plan(), search_.lower_bound()};
  }

  [[nodiscard]] bool finished() const override { return search_.finished(); }

 private:
  CliqueCover search_;
};

class SupportTechnique : public Technique {
 public:
  explicit SupportTechnique(const Instance& instance) : instance_(instance), search_(instance) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    std::optional<Plan> plan = search_.run(instance_.cost_of(turn.best), budget);
    const Cost least = instance_.cost_of(plan ? *plan : turn.best);
    finding() = {std::move(plan), search_.lower_bound(least)};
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
      finding().plan = search_->run(turn.bound, budget);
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

std::unique_ptr<Technique> make_columns(const Instance& instance, std::uint64_t seed) {
  if (!instance.is_plain()) {
    return WholeColumns::suits(instance) ? std::make_unique<WholeColumnTechnique>(instance, seed)
                                         : nullptr;
  }
  if (std::optional<std::vector<OrderSet>> cliques = CliqueCover::cliques_of(instance)) {
    return std::make_unique<CliqueCoverTechnique>(instance, std::move(*cliques), seed);
  }
  return ColumnSearch::suits(instance) ? std::make_unique<ColumnTechnique>(instance, seed)
                                       : nullptr;
}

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
