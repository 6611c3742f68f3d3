// The general search: simulated annealing on explicit batches. It knows no rule of its own, and
// asks the batch state. batch_moves.hpp has the moves, and working_plan.hpp the energy.
#pragma once

#include "search/annealer.hpp"
#include "search/batches/batch_moves.hpp"

namespace lotpack {

class BatchAnnealer : public Annealer {
 public:
  /// `planned` is about the work that all runs will do, which says how much set-up pays.
  BatchAnnealer(const Instance& instance, const Plan& plan, Random& random, Budget& budget,
                Work planned = kEndlessWork)
      : Annealer(instance, random, budget),
        moves_(sorted(), to_sorted(plan), random.next(), planned) {}

  void run(const Cooling& cooling, BatchCount enough, Budget& budget) override {
    const auto total = static_cast<double>(budget.left());
    while (!budget.exhausted() && moves_.plan().batches() > enough) {
      const double temperature = cooling.at(static_cast<double>(budget.left()) / total);
      budget.spend(moves_.walk(kMovesBetweenPolls, temperature, enough));
    }
  }

  [[nodiscard]] Plan last_plan() const override { return from_sorted(moves_.plan().plan()); }
  /// No move adds a batch.
  [[nodiscard]] Plan best_plan() const override { return last_plan(); }

 private:
  BatchMoves moves_;
};

}  // namespace lotpack
