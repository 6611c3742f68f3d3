// The way between a problem and the algorithms. They plan the open work: what the locks leave of
// each order, counted in steps where there is a step. Orders keep their problem's indices.
#pragma once

#include <span>

#include "lotpack/problem.hpp"
#include "lotpack/written_plan.hpp"
#include "model/instance.hpp"

namespace lotpack {

const Instance& open_work(const Problem& problem);

/// All orders, shorter ids first and then by their bytes: a sequence that the rows do not affect.
std::span<const OrderIndex> orders_by_id(const Problem& problem);

/// The valid batches of a plan that may be out of date, as part of a plan for the open work, with
/// their numbers. Batches are trimmed to fit today's orders and rules, and what is left of each
/// order can be cut legally. A valid plan comes back complete, and no larger, even if its pieces
/// are finer than the problem's unit.
struct Salvage {
  Plan plan;
  /// The batches of `plan` that needed no trimming.
  Plan unchanged;
};
Salvage salvage(const Problem& problem, const WrittenPlan& written);

/// Turns a plan for the open work into the problem's plan: scales steps, spreads quantity for the
/// minimum fill, adds the locked batches, then sorts and numbers. The result does not depend on
/// the rows' sequence. A batch that `previous` holds too keeps its number from there.
Plan finish_plan(const Problem& problem, const Plan& open_plan, const Plan& previous = {});

/// How many batches of `written` are not in the finished `plan`.
BatchCount count_changed(const Problem& problem, const WrittenPlan& written, const Plan& plan);

}  // namespace lotpack
