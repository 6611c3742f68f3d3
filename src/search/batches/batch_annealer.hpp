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
                Work planned = kEndlessWork, WorkingPlan::Aim aim = WorkingPlan::Aim::saving)
      : Annealer(instance, random, budget),
        moves_(sorted(), to_sorted(plan), random.next(), planned, aim) {}

  void run(const Cooling& cooling, Cost enough, Budget& budget) override {
    const WorkingPlan& plan = moves_.plan();
    const auto total = static_cast<double>(budget.left());
    best_.reset();
    Work next_copy = 0;
    while (!budget.exhausted() && plan.cost() > enough) {
      // Only with a choice of vessels can the cost rise again.
      if (sorted().loads.vessel_count() > 1 && budget.spent() >= next_copy &&
          (!best_ || plan.cost() < best_cost_)) {
        best_ = plan.plan();
        best_cost_ = plan.cost();
        budget.spend(2 * Work{plan.lot_count()});
        next_copy = budget.spent() + 20 * Work{plan.lot_count()};
      }
      const double temperature = cooling.at(static_cast<double>(budget.left()) / total);
      budget.spend(moves_.walk(kMovesBetweenPolls, temperature, enough));
    }
  }
  [[nodiscard]] Plan last_plan() const override { return from_sorted(moves_.plan().plan()); }
  [[nodiscard]] Plan best_plan() const override {
    return best_ && best_cost_ < moves_.plan().cost() ? from_sorted(*best_) : last_plan();
  }

 private:
  BatchMoves moves_;
  std::optional<Plan> best_;
  Cost best_cost_ = 0;
};

}  // namespace lotpack
