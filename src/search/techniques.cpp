#include "search/techniques.hpp"

#include <cmath>

#include "bound/separator_search.hpp"
#include "model/partner_index.hpp"
#include "search/column_search.hpp"
#include "search/ejection.hpp"
#include "search/support_search.hpp"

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
    search_.run(budget);
    finding() = {search_.take_plan(), search_.lower_bound()};
  }

  [[nodiscard]] bool finished() const override { return search_.finished(); }

 private:
  ColumnSearch search_;
  Plan offered_;
};

class SupportTechnique : public Technique {
 public:
  explicit SupportTechnique(const Instance& instance) : search_(instance) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    std::optional<Plan> plan = search_.run(turn.best.batch_count(), budget);
    const BatchCount least = (plan ? *plan : turn.best).batch_count();
    finding() = {std::move(plan), search_.proven() ? least : 0};
  }

  [[nodiscard]] bool finished() const override { return search_.finished(); }

 private:
  SupportSearch search_;
};

/// Cools in ever longer cycles, for as long as they raise the bound.
class SeparatorTechnique : public Technique {
 public:
  SeparatorTechnique(const Instance& instance, Graph graph, std::uint64_t seed)
      : size_(instance.size()),
        work_to_count_(size_ + static_cast<Work>(graph.edge_count())),
        search_(instance, std::move(graph)),
        random_(seed) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    bound_ = std::max(bound_, turn.bound);
    while (!finished_ && !budget.exhausted()) {
      const double progress = static_cast<double>(moves_) / static_cast<double>(sweeps_ * size_);
      budget.spend(12 + search_.try_move(0.12 * (1 - progress) * (1 - progress), random_) * 3 / 4);
      if (++moves_ == sweeps_ * size_) {
        end_cycle(budget);
      }
    }
    finding().bound = bound_;
  }

  [[nodiscard]] bool finished() const override { return finished_; }

 private:
  static constexpr Work kFirstSweeps = 8;

  void end_cycle(Budget& budget) {
    const BatchCount found = search_.bound();
    budget.spend(work_to_count_);
    finished_ = found <= bound_ || sweeps_ >= 16 * kFirstSweeps;
    bound_ = std::max(bound_, found);
    moves_ = 0;
    sweeps_ *= 4;
  }

  Work size_;
  Work work_to_count_;
  SeparatorSearch search_;
  Random random_;
  Work sweeps_ = kFirstSweeps;
  Work moves_ = 0;
  BatchCount bound_ = 0;
  bool finished_ = false;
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
  return ColumnSearch::suits(instance) ? std::make_unique<ColumnTechnique>(instance, seed)
                                       : nullptr;
}

std::unique_ptr<Technique> make_supports(const Instance& instance) {
  const bool suits = !instance.cuts_freely() && SupportSearch::suits(instance);
  return suits ? std::make_unique<SupportTechnique>(instance) : nullptr;
}

std::unique_ptr<Technique> make_separators(const Instance& instance, std::uint64_t seed) {
  constexpr OrderIndex kMostOrders = 100'000;
  constexpr std::size_t kMostPairsPerOrder = 10;
  const OrderIndex size = instance.size();
  if (size > kMostOrders) {
    return nullptr;
  }
  std::optional<Graph> graph = list_pairs(instance.compatibility, size, kMostPairsPerOrder * size);
  return graph ? std::make_unique<SeparatorTechnique>(instance, std::move(*graph), seed) : nullptr;
}

std::unique_ptr<Technique> make_ejection(const Instance& instance, std::uint64_t seed) {
  const bool suits =
      instance.orders_per_batch > 2 && instance.size() <= EjectionSearch::kMostOrders;
  return suits ? std::make_unique<EjectionTechnique>(instance, seed) : nullptr;
}

}  // namespace lotpack
