#pragma once

#include <vector>

#include "lotpack/problem.hpp"
#include "solve/component.hpp"

namespace lotpack {

/// The orders and vessels of the components, largest first, and then of those whose orders cannot
/// share. Components that compete for a counted vessel, and have a choice, are one.
std::vector<Component> split_problem(const Problem& problem);

/// The plans of all components, in the problem's orders and vessels.
Plan joined_plan(std::span<const Component> components);

/// Throws InfeasibleError if the bounds prove the vessels too few.
void refuse_proven_shortage(const Problem& problem, std::span<const Component> components);

/// Whether the plans leave orders, or use more vessels than there are.
bool has_shortage(const Problem& problem, std::span<const Component> components);

/// As `refuse_proven_shortage`, or SystemError if the plans have a shortage.
void refuse_shortage(const Problem& problem, std::span<const Component> components);

}  // namespace lotpack
