// Simulated annealing on the forest of a plan, for every k.
//
// The main move links two trees and then cuts the result at any link, or at none; a second lets two
// orders trade places. Trees with little waste can hardly gain from each other, so most moves start
// from a tree with much: it takes from its neighbours until it saves a batch.
#pragma once

#include <optional>

#include "model/budget.hpp"
#include "model/instance.hpp"
#include "model/random.hpp"

namespace lotpack {

/// One stretch of a cooling schedule.
struct Cooling {
  /// In batches of waste. The temperature moves from the first to the second as work is spent.
  double start = 0;
  double end = 0;
  /// The limit on a tree's weight; an order weighs 32 on average.
  std::int32_t most_weight = 0;
};

struct Annealed {
  /// Where the walk ended.
  Plan last;
  /// The plan with the fewest batches on the way, if it has fewer than `last`.
  std::optional<Plan> best;

  /// Gives each order the index that `orders` holds at its place.
  void renumber(std::span<const OrderIndex> orders);
};

/// Walks from `plan` until the budget is spent, or a plan has no more than `enough` batches.
Annealed anneal(const Instance& instance, const Plan& plan, const Cooling& cooling,
                BatchCount enough, Random& random, Budget& budget);

}  // namespace lotpack
