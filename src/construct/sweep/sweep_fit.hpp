// The first plan for any instance: next fit along a sweep, with a choice for each batch's last
// places. The order whose ranges end first opens a batch, since its partners are about to run out.
// batch_filler.hpp fills it, in each of a few vessels, and the one with the least cost for its load
// is made as often as its orders last. So the time is near linear in the orders, and does not grow
// with their quantities. It has no ratio.
#pragma once

#include "construct/sweep/waiting_orders.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// It leaves an order that must be planned only where the vessels run out, or its batch stays too
/// light.
Plan sweep_in_style(const Instance& instance, const SweepStyle& style);

/// In the style that suits the instance. A small one is also planned in the others, until a plan
/// costs no more than `enough` or the budget halts, and gets the best of each.
Plan construct_sweep_fit(const Instance& instance, Cost enough = 0,
                         const Budget& budget = Budget());

}  // namespace lotpack
