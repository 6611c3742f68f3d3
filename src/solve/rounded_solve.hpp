// Solving and tidying a problem that `is_rounded`; see problem/rounding.hpp.
#pragma once

#include "lotpack/solve.hpp"

namespace lotpack {

Result solve_rounded(const Problem& problem, const SolveOptions& options);

/// The plan is valid.
Result tidy_rounded(const Problem& problem, const WrittenPlan& plan);

}  // namespace lotpack
