#pragma once

#include "model/instance.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// Undoes batches, mixes and cuts that save nothing, while the budget lasts. The cost never rises.
Plan polished_plan(const Instance& instance, const Plan& plan, Budget budget);

}  // namespace lotpack
