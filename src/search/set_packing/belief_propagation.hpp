// How likely each tree of a pool is to be in a good plan, by belief propagation on the set packing
// problem. A plan that saves s batches has the weight exp(sharpness * s). Where the graph has few
// short cycles this sees the whole of it at once, which no local move does.
#pragma once

#include <span>
#include <vector>

#include "search/set_packing/packing_candidates.hpp"
#include "util/budget.hpp"

namespace lotpack {

class BeliefPropagation {
 public:
  /// `prices` are a first guess.
  BeliefPropagation(const PackingCandidates& pool, std::vector<double> prices, double sharpness);

  /// Updates every order once, unless the budget halts. With a `cavity` of 1, a tree's message to
  /// an order leaves out what that order sent it, as in the cavity method. With 0 it does not, and
  /// the sweeps solve a smoothed linear program, whose prices are steadier. `reinforcement` gives
  /// weight to the likely trees, until the beliefs are one plan.
  void sweep(double cavity, double reinforcement, Budget& budget);

  /// What each order is worth, in batches.
  [[nodiscard]] std::vector<double> prices() const;
  /// The trees, most likely first.
  [[nodiscard]] std::vector<std::uint32_t> ranking() const;

 private:
  /// An order's place in one of its trees.
  struct Link {
    /// The weight of the order's other choices, as the tree sees it.
    double rivals = 1;
    std::uint32_t tree = 0;
  };

  /// Weights count the profit against these, which keeps them within range.
  std::vector<double> first_prices_;
  double sharpness_;
  std::vector<Link> links_;
  std::vector<std::uint32_t> link_starts_;
  std::vector<double> alone_weights_;
  /// For each order, the weight of all its choices.
  std::vector<double> totals_;
  /// For each tree, its weight over the rivals of all its orders.
  std::vector<double> odds_;
};

}  // namespace lotpack
