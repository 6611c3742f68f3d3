// What each component gets before any search: its instance, a first plan and a cheap bound.
#pragma once

#include <span>
#include <vector>

#include "lotpack/result.hpp"
#include "solve/component.hpp"
#include "solve/control.hpp"

namespace lotpack {

/// The presolved components of `work`, which is the problem's residual instance, or that with fewer
/// orders that may be left.
std::vector<Component> make_components(const Problem& problem, const Instance& work,
                                       Control& control);

/// `known` is the cost of a plan, if there is one.
void bound_cheaply(Component& component, Cost known = -1);

/// Gives each component its first plan and its cheap bound. A plan that it has already stays where
/// that is no worse, and so does its start.
void plan_first(std::span<Component> components, Method method, Control& control);

}  // namespace lotpack
