// Simulated annealing on the forest of a plan. forest_moves.hpp has the moves, and
// forest_energy.hpp the energy.
#pragma once

#include <vector>

#include "search/annealer.hpp"
#include "search/forest/forest_moves.hpp"

namespace lotpack {

class ForestAnnealer : public Annealer {
 public:
  /// `planned` is about the work that all runs will do, which says how much set-up pays.
  ForestAnnealer(const Instance& instance, const Plan& plan, Random& random, Budget& budget,
                 Work planned = kEndlessWork);

  void run(const Cooling& cooling, BatchCount enough, Budget& budget) override;
  [[nodiscard]] Plan last_plan() const override { return plan_of(moves_.energy().parents()); }
  [[nodiscard]] Plan best_plan() const override;
  [[nodiscard]] BatchCount best_batches() const {
    return std::min(best_batches_, moves_.energy().batches());
  }

 private:
  [[nodiscard]] Plan plan_of(std::span<const OrderIndex> parents) const {
    return from_sorted(plan_of_forest(sorted(), parents));
  }

  ForestMoves moves_;
  BatchCount best_batches_ = 0;
  std::vector<OrderIndex> best_parents_;
};

}  // namespace lotpack
