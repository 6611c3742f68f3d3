#include "solve/polish.hpp"

#include "postsolve/tidy.hpp"
#include "search/batches/batch_annealer.hpp"

namespace lotpack {

Plan polished_plan(const Instance& instance, const Plan& plan, Budget budget, bool keeps_batches) {
  constexpr Work kWorkPerOrder = 30'000;
  if (instance.is_plain()) {
    return simplify_plan(instance, plan, budget);
  }
  Budget share = budget.part(kWorkPerOrder * instance.size());
  if (share.exhausted() || plan.entry_count() == 0) {
    return plan;
  }
  Random random(instance.size());
  BatchAnnealer descent(instance, plan, random, share, share.left(),
                        keeps_batches ? Aim::tidiness : Aim::simplicity);
  // The temperature only matters while orders wait.
  descent.run({0.01, 0.01}, -1, share);
  return descent.best_plan();
}

}  // namespace lotpack
