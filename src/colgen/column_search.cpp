#include "colgen/column_search.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "bound/cheap_bounds.hpp"
#include "colgen/column_dive.hpp"
#include "colgen/pattern_branching.hpp"
#include "colgen/pricing/batch_pricing.hpp"
#include "colgen/pricing/tree_growth.hpp"
#include "colgen/pricing/tree_pricer.hpp"
#include "model/size_limits.hpp"

namespace lotpack {

/// The parts of a search over one choice of types. They point at each other, so it cannot move.
struct ColumnParts {
  ColumnParts(const Instance& instance, bool merge_twins, const DualWeights& weights,
              Random& random, Budget& budget)
      : types(instance, merge_twins), pool(types) {
    budget.spend(500 + 30 * Work{instance.size()});
    if (instance.all_whole()) {
      matrix.emplace(types, budget);
      heuristic = make_batch_heuristic(types, *matrix);
    } else {
      const SizeLimits& limits = size_limits();
      hypergraph.emplace(
          types,
          limits.most_edges_for_simplex + limits.more_edges_per_type_for_simplex * types.size(),
          random, budget);
      heuristic = make_tree_growth(types, *hypergraph);
    }
    dive.emplace(types, *heuristic, pool, starting_duals(types, weights), random.next());
  }

  OrderTypes types;
  PatternPool pool;
  std::optional<Hypergraph> hypergraph;
  std::optional<TypeMatrix> matrix;
  std::unique_ptr<HeuristicPricer> heuristic;
  std::optional<ColumnDive> dive;
  /// These two come once the first dive has duals to offer.
  std::unique_ptr<ExactPricer> pricer;
  std::optional<PatternBranching> proof;
  bool proof_tried = false;
};

class ColumnSearch::State {
 public:
  State(const Instance& instance, std::uint64_t seed)
      : instance_(instance), random_(seed), apart_(instance.unconsolidated()), known_(apart_ + 1) {}

  void offer(const Plan& plan) {
    known_ = std::min(known_, plan.batch_count());
    if (parts_) {
      pool_plan(plan);
    } else if (!waiting_ || plan.batch_count() <= waiting_->batch_count()) {
      waiting_ = plan;
    }
  }

  void offer_bound(BatchCount bound) {
    bound_ = std::max(bound_, bound);
    if (parts_ && parts_->proof) {
      parts_->proof->offer_most_saving(apart_ - bound_);
    }
  }

  void offer_weights(const DualWeights& weights) {
    if (!parts_) {
      weights_ = weights;
    }
  }

  [[nodiscard]] bool too_large_to_prove() const {
    return parts_ && parts_->proof_tried && !parts_->proof;
  }

  void run(Budget& budget) {
    if (!parts_) {
      offer_bound(std::max(volume_bound(instance_), piece_bound(instance_)));
    }
    while (!finished() && !budget.exhausted()) {
      if (!parts_) {
        set_up(budget);
      } else if (parts_->dive->root_saving() && !parts_->proof_tried) {
        begin_proof(budget);
      } else if (needs_single_orders()) {
        waiting_ = plan_of(parts_->types, parts_->pool.best());
        merge_twins_ = false;
        set_up(budget);
      } else {
        take_turn(budget);
      }
    }
  }

  [[nodiscard]] BatchCount lower_bound() const { return bound_; }

  std::optional<Plan> take_plan() {
    if (!parts_ || apart_ - parts_->pool.best_saving() >= known_) {
      return std::nullopt;
    }
    Plan plan = plan_of(parts_->types, parts_->pool.best());
    known_ = plan.batch_count();
    return plan;
  }

  DualWeights take_weights() {
    return parts_ && parts_->proof ? parts_->proof->take_weights() : DualWeights{};
  }

  [[nodiscard]] bool finished() const {
    if (!parts_) {
      return known_ <= bound_;
    }
    return std::min(known_, apart_ - parts_->pool.best_saving()) <= bound_ ||
           (!can_prove() && !needs_single_orders() && parts_->proof_tried &&
            parts_->dive->fruitless_dives() > 50 + 5 * static_cast<int>(parts_->types.size()));
  }

  [[nodiscard]] Statistics statistics() const {
    return {merged_twins_, parts_ && parts_->proof ? parts_->proof->branches() : 0};
  }

 private:
  void set_up(Budget& budget) {
    auto parts = std::make_unique<ColumnParts>(instance_, merge_twins_, std::exchange(weights_, {}),
                                               random_, budget);
    if (budget.halted()) {
      return;
    }
    parts_ = std::move(parts);
    merged_twins_ = merged_twins_ || parts_->types.has_twins();
    if (const std::optional<Plan> plan = std::exchange(waiting_, std::nullopt)) {
      pool_plan(*plan);
    }
  }

  void pool_plan(const Plan& plan) {
    PatternPool& pool = parts_->pool;
    std::vector<Pattern> patterns = patterns_of(parts_->types, plan);
    std::erase_if(patterns, [&](Pattern& pattern) { return !pool.make_real(pattern); });
    for (const Pattern& pattern : patterns) {
      pool.add(pattern);
    }
    // At a tie the dives keep their own packing, whose waste lies in fewer batches.
    if (total_saving(patterns) > pool.best_saving()) {
      pool.submit(std::move(patterns));
    }
  }

  void begin_proof(Budget& budget) {
    ColumnParts& parts = *parts_;
    parts.proof_tried = true;
    parts.pricer = parts.matrix ? make_batch_pricer(parts.types, *parts.matrix)
                                : make_tree_pricer(parts.types, *parts.hypergraph);
    budget.spend(parts.hypergraph ? 30 * Work{parts.hypergraph->size()} : 0);
    if (parts.pricer) {
      parts.proof.emplace(parts.types, *parts.pricer, parts.pool, parts.dive->root_duals(),
                          apart_ - bound_);
    }
  }

  [[nodiscard]] bool can_prove() const { return parts_->proof && !parts_->proof->stuck(); }

  /// Twins cannot be branched on, so once they have given what they can, they are told apart.
  [[nodiscard]] bool needs_single_orders() const {
    return parts_->types.has_twins() && parts_->proof_tried && !can_prove() &&
           parts_->dive->fruitless_dives() > 40 &&
           instance_.size() <= size_limits().most_orders_to_split_twins;
  }

  /// The first linear program shows which side has more to gain.
  [[nodiscard]] double share_of_proof() const {
    if (!can_prove()) {
      return 0;
    }
    const auto likely = static_cast<BatchCount>(std::floor(*parts_->dive->root_saving() + 1e-3));
    const bool plan_may_fall = likely > parts_->pool.best_saving();
    const bool bound_may_rise = likely < apart_ - bound_ && !parts_->proof->branching();
    if (plan_may_fall) {
      return bound_may_rise ? 0.5 : 0.15;
    }
    return bound_may_rise ? 0.9 : 0.7;
  }

  void take_turn(Budget& budget) {
    const double share = share_of_proof();
    const Work before = budget.spent();
    const bool prove = share > 0 && owed_to_proof_ >= 0;
    if (prove) {
      parts_->proof->step(budget);
      bound_ = std::max(bound_, apart_ - parts_->proof->most_saving());
    } else {
      parts_->dive->step(budget);
    }
    budget.spend(1);
    owed_to_proof_ += (share - (prove ? 1 : 0)) * static_cast<double>(budget.spent() - before);
  }

  const Instance& instance_;
  Random random_;
  /// The batches with none shared, which savings are counted from.
  BatchCount apart_;
  /// The batches of the best plan that the caller has.
  BatchCount known_;
  BatchCount bound_ = 0;
  std::optional<Plan> waiting_;
  DualWeights weights_;
  bool merge_twins_ = true;
  bool merged_twins_ = false;
  std::unique_ptr<ColumnParts> parts_;
  double owed_to_proof_ = 0;
};

ColumnSearch::ColumnSearch(const Instance& instance, std::uint64_t seed)
    : state_(std::make_unique<State>(instance, seed)) {}
ColumnSearch::ColumnSearch(ColumnSearch&& other) noexcept = default;
ColumnSearch& ColumnSearch::operator=(ColumnSearch&& other) noexcept = default;
ColumnSearch::~ColumnSearch() = default;

bool ColumnSearch::suits(const Instance& instance) {
  return instance.size() <= size_limits().most_types_for_simplex ||
         (instance.size() <= size_limits().most_orders_for_simplex &&
          OrderTypes(instance, true).size() <= size_limits().most_types_for_simplex);
}

void ColumnSearch::offer(const Plan& plan) { state_->offer(plan); }
void ColumnSearch::offer_bound(BatchCount bound) { state_->offer_bound(bound); }
void ColumnSearch::offer_weights(const DualWeights& weights) { state_->offer_weights(weights); }
bool ColumnSearch::too_large_to_prove() const { return state_->too_large_to_prove(); }
void ColumnSearch::run(Budget& budget) { state_->run(budget); }
BatchCount ColumnSearch::lower_bound() const { return state_->lower_bound(); }
std::optional<Plan> ColumnSearch::take_plan() { return state_->take_plan(); }
DualWeights ColumnSearch::take_weights() { return state_->take_weights(); }
ColumnSearch::Statistics ColumnSearch::statistics() const { return state_->statistics(); }
bool ColumnSearch::finished() const { return state_->finished(); }

}  // namespace lotpack
