#pragma once

#include "construct/construction.hpp"
#include "model/instance.hpp"

namespace lotpack {

/// Algorithm 4.1, for k = 2: within 3/2 of the optimum where orders cut freely, and exact where
/// all are whole. With other smallest pieces, or a larger k, the plan is valid but has no ratio.
Construction construct_matching(const Instance& instance);

}  // namespace lotpack
