#pragma once

#include <vector>

#include "lotpack/problem.hpp"
#include "solve/component.hpp"

namespace lotpack {

/// The orders and vessels of the components, largest first, and then of those whose orders cannot
/// share. Components that compete for a counted vessel, and have a choice, are one.
std::vector<Component> split_problem(const Problem& problem, const Instance& work);

/// The plans of all components, in the problem's orders and vessels.
Plan joined_plan(std::span<const Component> components);

}  // namespace lotpack
