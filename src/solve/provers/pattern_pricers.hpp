// The pricers of patterns that suit an instance: bins where it is plain and all orders are whole,
// else trees.
#pragma once

#include <memory>
#include <optional>

#include "colgen/bins/bin_pricing.hpp"
#include "colgen/trees/labelled_trees.hpp"
#include "colgen/trees/tree_growth.hpp"
#include "colgen/trees/tree_pricer.hpp"

namespace lotpack {

class PatternPricers {
 public:
  /// `types` must outlive the pricers, which must not be used if the budget has halted.
  PatternPricers(const OrderTypes& types, std::size_t most_edges, Random& random, Budget& budget)
      : types_(types) {
    heuristic_ = !types.instance().is_plain()
                     ? make_labelled_trees(types, edges_.emplace(types, most_edges, random, budget))
                 : types.instance().all_whole()
                     ? make_bin_heuristic(types, matrix_.emplace(types, budget))
                     : make_tree_growth(types, edges_.emplace(types, most_edges, random, budget));
  }
  PatternPricers(const PatternPricers&) = delete;
  PatternPricers& operator=(const PatternPricers&) = delete;

  HeuristicPricer& heuristic() { return *heuristic_; }
  /// Whether exact pricing is so quick that it needs no heuristic to go first.
  [[nodiscard]] bool is_sparse() const {
    constexpr std::size_t kFewEdgesPerType = 3;
    return edges_ && edges_->size() <= kFewEdgesPerType * types_.size();
  }
  /// Null if the instance is too large for it.
  std::unique_ptr<ExactPricer> make_exact(Budget& budget) const {
    budget.spend(edges_ ? 30 * Work{edges_->size()} : 0);
    return edges_ ? make_tree_pricer(types_, *edges_) : make_bin_pricer(types_, *matrix_);
  }

 private:
  const OrderTypes& types_;
  std::optional<TypeMatrix> matrix_;
  std::optional<Hypergraph> edges_;
  std::unique_ptr<HeuristicPricer> heuristic_;
};

}  // namespace lotpack
