// Gives a plan's pieces the amounts that need the least surplus under a minimum fill. Which orders
// share a batch is the search's choice, but in tiny components, where all choices are tried.
#pragma once

#include <algorithm>
#include <vector>

#include "model/batch_run.hpp"
#include "model/instance.hpp"

namespace lotpack {

/// The minimum fill as the residual instance sees it. Where it is not a whole number of steps, it
/// lies between the loads `low` and `high`. Each step of load up to `low` then saves a whole step
/// of surplus, and the step from there to `high` saves the remainder.
struct FillTarget {
  FillTarget(Quantity min_fill, Quantity step, Quantity capacity)
      : low(min_fill / step),
        high(std::min(capacity, low + (min_fill % step > 0 ? 1 : 0))),
        low_weight(step - min_fill % step),
        high_weight(min_fill % step) {}

  /// The surplus of batches that fall short of the two levels by these totals, less the part that
  /// even full batches would have.
  [[nodiscard]] Wide surplus(Wide below_low, Wide below_high) const {
    return std::max<Wide>(0, below_low) * low_weight + std::max<Wide>(0, below_high) * high_weight;
  }
  [[nodiscard]] Wide surplus(Quantity load) const { return surplus(low - load, high - load); }

  Quantity low;
  Quantity high;
  Quantity low_weight;
  Quantity high_weight;
};

/// Takes and returns canonical plans. A batch that `previous` holds changes only to lower the
/// surplus, and comes back where a part of the plan is no better than it was there.
Plan lower_surplus(const Instance& instance, const FillTarget& target, const Plan& plan,
                   const Plan& previous);

/// Replaces the batches of each tiny component by those with the least surplus, as far as a fixed
/// amount of work goes.
void refill_tiny_components(const Instance& instance, const FillTarget& target,
                            std::vector<BatchRun>& runs);

}  // namespace lotpack
