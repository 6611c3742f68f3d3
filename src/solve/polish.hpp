#pragma once

#include "model/instance.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// Undoes batches, mixes and cuts that save nothing, while the budget lasts. The cost never rises.
/// With `keeps_batches` it finds less, but changes no batch in vain.
Plan polished_plan(const Instance& instance, const Plan& plan, Budget budget,
                   bool keeps_batches = false);

}  // namespace lotpack
