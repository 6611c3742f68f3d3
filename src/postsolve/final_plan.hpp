#pragma once

#include "lotpack/problem.hpp"
#include "lotpack/written_plan.hpp"

namespace lotpack {

/// Turns a plan for ProblemData::residual into the problem's plan: scales steps, spreads quantity
/// for the minimum fill, deals out equal vessels, adds the locked batches, then sorts and numbers.
/// The result does not depend on the rows' sequence. A batch that `previous` holds too keeps its
/// number from there.
Plan finish_plan(const Problem& problem, const Plan& residual_plan, const Plan& previous = {});

/// How many batches of `written` are not in the finished `plan`.
BatchCount count_changed(const Problem& problem, const WrittenPlan& written, const Plan& plan);

}  // namespace lotpack
