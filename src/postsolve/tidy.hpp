#pragma once

#include "model/instance.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// A valid plan with no more batches than the valid `plan`, and no more pieces at an equal count
/// (Propositions 2.1 and 2.3). Where orders cut freely, each has at most one part-filled pure
/// batch, and orders and mixed batches form no cycle. Smallest pieces are kept. The plan of an
/// instance that is not plain may need its cycles, and stays as it is.
Plan tidy_plan(const Instance& instance, const Plan& plan);

struct PooledPlan;

/// Shifts quantity round each cycle of orders and mixed batches until one of its pieces is gone.
void break_cycles(const Instance& instance, PooledPlan& pooled);

/// Tidies a plain instance, and then undoes each mix and each cut that saves no batch, while the
/// budget lasts.
Plan simplify_plan(const Instance& instance, const Plan& plan, Budget budget = Budget());

}  // namespace lotpack
