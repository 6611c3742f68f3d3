#include "solve/portfolio/proximal_bound.hpp"

#include <algorithm>
#include <limits>

#include "bound/load_bounds.hpp"
#include "colgen/column_search.hpp"
#include "colgen/pieces/piece_bound.hpp"
#include "colgen/tree_bound.hpp"
#include "colgen/whole/whole_columns.hpp"
#include "model/compatibility/partner_index.hpp"
#include "model/size_limits.hpp"
#include "util/resumable.hpp"

namespace lotpack {
namespace {

std::size_t most_edges(const Instance& instance) {
  return std::min(size_limits().most_edges_per_order_for_proximal * instance.size(),
                  size_limits().most_edges_for_proximal);
}

bool suits_pieces(const Instance& instance) {
  if (!instance.is_plain()) {
    // The simplex is better where it is quick, and branches too.
    return !WholeColumns::suits(instance) ||
           instance.size() > size_limits().most_orders_for_whole_simplex_alone;
  }
  // With no ranges to make cliques of, branch-and-price solves the same program, and branches.
  return instance.size() >= size_limits().fewest_orders_for_pieces &&
         !(instance.all_whole() && instance.compatibility.range_rules.empty() &&
           ColumnSearch::suits(instance));
}

bool suits_trees(const Instance& instance) {
  if (!instance.is_plain()) {
    return instance.size() >= size_limits().fewest_orders_for_proximal && !instance.all_whole() &&
           instance.loads.vessel_count() == 1;
  }
  return instance.size() >= size_limits().fewest_orders_for_proximal && !instance.all_whole() &&
         !(OrderTypes(instance, true).has_twins() && ColumnSearch::suits(instance));
}

class ProximalBound : public Technique {
 public:
  ProximalBound(const Instance& instance, std::uint64_t seed)
      : instance_(instance), random_(seed), steps_(prove()) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    budget_ = &budget;
    plan_ = instance_.cost_of(turn.best);
    bound_ = std::max(bound_, turn.bound);
    if (turn.weights != nullptr && total_weight(*turn.weights) > total_weight(weights_)) {
      weights_ = *turn.weights;
    }
    while (!budget.exhausted() && bound_ < plan_ && steps_.advance()) {
    }
    // The bound is one of real plans, and a plan with shadows may be below it.
    finding().bound = instance_.loads.has_counts() ? std::min(bound_, plan_) : bound_;
  }

  [[nodiscard]] bool finished() const override { return steps_.done() || bound_ >= plan_; }
  [[nodiscard]] bool declined() const override { return steps_.done() && !applied_; }

 private:
  Resumable prove() {
    // The cliques of a pair list are mostly its pairs, of which trees know more.
    const bool trees_first =
        instance_.orders_per_batch == 2 && instance_.compatibility.pairs && instance_.is_plain();
    for (const bool trees : {trees_first, !trees_first}) {
      if (trees ? suits_trees(instance_) : suits_pieces(instance_)) {
        for (Resumable steps = trees ? cover_with_trees() : cover_with_batches();
             steps.advance();) {
          co_await std::suspend_always{};
        }
      }
    }
  }

  Resumable cover_with_batches() {
    const SizeLimits& limits = size_limits();
    const std::size_t most = std::min(limits.most_clique_members,
                                      limits.most_clique_members_per_order * instance_.size());
    const std::optional<Cliques> cliques = maximal_cliques(instance_, most, *budget_);
    if (!cliques ||
        (!cliques->exact && instance_.compatibility.range_rules.empty() && instance_.is_plain())) {
      co_return;
    }
    applied_ = true;
    PieceBound pieces(instance_, *cliques, weights_, random_.next());
    budget_->spend(100 * Work{instance_.size()});
    while (!pieces.finished()) {
      pieces.run(bound_, plan_, *budget_);
      take(pieces.lower_bound(), pieces.take_weights());
      co_await std::suspend_always{};
    }
  }

  Resumable cover_with_trees() {
    if (!list_pairs(instance_.compatibility, instance_.size(), most_edges(instance_))) {
      co_return;
    }
    // Under load rules, the trees are those of the tightest dimension alone.
    const std::optional<Instance> relaxed =
        instance_.is_plain()
            ? std::nullopt
            : std::optional(plain_relaxation(instance_, tightest_dimension(instance_)));
    const OrderTypes types(relaxed ? *relaxed : instance_, false);
    const Hypergraph hypergraph(types, most_edges(instance_), random_, *budget_);
    if (!hypergraph.complete()) {
      co_return;
    }
    applied_ = true;
    TreeBound trees(types, hypergraph, relaxed ? DualWeights() : weights_);
    while (!trees.finished()) {
      trees.run(bound_, plan_, *budget_);
      take(trees.lower_bound(), relaxed ? DualWeights() : trees.take_weights());
      co_await std::suspend_always{};
    }
  }

  void take(Cost bound, const DualWeights& weights) {
    bound_ = std::max(bound_, bound);
    keep_higher(weights_, weights);
    keep_higher(finding().weights, weights);
  }

  const Instance& instance_;
  Random random_;
  Cost bound_ = 0;
  /// The highest that any prover has found.
  DualWeights weights_;
  /// Whether either stage could list what it prices.
  bool applied_ = false;
  /// These two are those of the current turn.
  Budget* budget_ = nullptr;
  Cost plan_ = std::numeric_limits<Cost>::max();
  Resumable steps_;
};

}  // namespace

bool is_too_large_for_proximal(const Instance& instance) {
  return instance.size() > size_limits().most_orders_for_proximal;
}

std::unique_ptr<Technique> make_proximal_bound(const Instance& instance, std::uint64_t seed) {
  if (is_too_large_for_proximal(instance) || (!suits_pieces(instance) && !suits_trees(instance))) {
    return nullptr;
  }
  return std::make_unique<ProximalBound>(instance, seed);
}

}  // namespace lotpack
