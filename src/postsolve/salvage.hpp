#pragma once

#include "lotpack/problem.hpp"
#include "lotpack/written_plan.hpp"

namespace lotpack {

/// The valid batches of a plan that may be out of date, as part of a plan for the residual
/// instance, with their numbers. Batches are trimmed to fit today's orders and rules, and what is
/// left of each order can be cut legally. A valid plan comes back complete, and no larger, even if
/// its pieces are finer than the problem's unit.
struct Salvage {
  Plan plan;
  /// The batches that needed no trimming, with no group or pool contracted.
  Plan unchanged;
};
Salvage salvage(const Problem& problem, const WrittenPlan& written);

}  // namespace lotpack
