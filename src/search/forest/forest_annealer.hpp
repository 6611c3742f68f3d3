// Simulated annealing on the forest of a plan. forest_moves.hpp has the moves, and
// forest_energy.hpp the energy.
#pragma once

#include <vector>

#include "search/forest/forest_moves.hpp"

namespace lotpack {

/// In batches of waste. The temperature moves from the first to the second as work is spent.
struct Cooling {
  double start = 0;
  double end = 0;
};

class ForestAnnealer {
 public:
  ForestAnnealer(const Instance& instance, const Plan& plan, Random& random, Budget& budget);
  ForestAnnealer(const ForestAnnealer&) = delete;
  ForestAnnealer& operator=(const ForestAnnealer&) = delete;
  ~ForestAnnealer() = default;

  /// Walks on until the budget is spent, or a plan has no more than `enough` batches.
  void run(const Cooling& cooling, BatchCount enough, Budget& budget);

  /// Where the walk stands.
  [[nodiscard]] Plan last_plan() const { return plan_of(moves_.energy().parents()); }
  /// The plan with the fewest batches of the latest run.
  [[nodiscard]] Plan best_plan() const;
  [[nodiscard]] BatchCount best_batches() const {
    return std::min(best_batches_, moves_.energy().batches());
  }

 private:
  [[nodiscard]] Plan plan_of(std::span<const Vertex> parents) const;

  /// The caller's index of each order of `sorted_`.
  std::vector<OrderIndex> orders_;
  Instance sorted_;
  ForestMoves moves_;
  BatchCount best_batches_ = 0;
  std::vector<Vertex> best_parents_;
};

}  // namespace lotpack
