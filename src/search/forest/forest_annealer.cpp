#include "search/forest/forest_annealer.hpp"

#include <cassert>

namespace lotpack {

ForestAnnealer::ForestAnnealer(const Instance& instance, const Plan& plan, Random& random,
                               Budget& budget, Work planned)
    : Annealer(instance, random, budget),
      moves_(sorted(), to_sorted(plan), random.next(), planned) {}

void ForestAnnealer::run(const Cooling& cooling, BatchCount enough, Budget& budget) {
  const ForestEnergy& energy = moves_.energy();
  const auto total = static_cast<double>(budget.left());
  // Copying each record would be quadratic while records come fast.
  const Work between_copies = energy.size();
  Work next_copy = 0;
  best_batches_ = energy.batches() + 1;
  while (!budget.exhausted() && energy.batches() > enough) {
    const bool may_copy = budget.spent() >= next_copy;
    if (may_copy && energy.batches() < best_batches_) {
      best_batches_ = energy.batches();
      best_parents_ = energy.parents();
      budget.spend(energy.size() / 2);
      next_copy = budget.spent() + between_copies;
      continue;
    }
    const double temperature = cooling.at(static_cast<double>(budget.left()) / total);
    budget.spend(
        moves_.walk(kMovesBetweenPolls, temperature, may_copy ? best_batches_ : enough + 1));
  }
  assert(energy.is_consistent(sorted()));
}

Plan ForestAnnealer::best_plan() const {
  const bool last_is_best = moves_.energy().batches() == best_batches();
  Plan plan = last_is_best ? last_plan() : plan_of(best_parents_);
  assert(plan.batch_count() == best_batches());
  return plan;
}

}  // namespace lotpack
