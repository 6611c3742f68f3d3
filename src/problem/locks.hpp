#pragma once

#include <span>

#include "lotpack/problem.hpp"
#include "lotpack/written_plan.hpp"

namespace lotpack {

/// The batches of `locks` in rising numbers. `problem` needs only its amounts and rules so far.
/// Throws InputError, with the row, for a lock that breaks a rule or exceeds an order.
Plan read_locks(const Problem& problem, std::span<const WrittenPlan> locks);

}  // namespace lotpack
