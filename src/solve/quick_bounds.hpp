#pragma once

#include "lotpack/solve.hpp"

namespace lotpack {

/// `evaluate` with the bounds of `lower_bounds`, and with their reasons.
Result evaluate_with_bounds(const Problem& problem, const WrittenPlan& plan);

}  // namespace lotpack
