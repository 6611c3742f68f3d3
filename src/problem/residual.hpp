// The way between a problem and the algorithms. They plan the residual instance: what the locks
// leave of each order, counted in steps where there is a step. Orders keep their problem's indices.
// Where it has groups or equal vessels, plans pass through groups/contraction.hpp on either way.
#pragma once

#include <span>

#include "lotpack/problem.hpp"
#include "model/instance.hpp"

namespace lotpack {

const Instance& residual_instance(const Problem& problem);

/// All orders, shorter ids first and then by their bytes: a sequence that the rows do not affect.
std::span<const OrderIndex> orders_by_id(const Problem& problem);

/// For messages on a shortage: the vessel's name in quotes, or what stands for the one capacity.
std::string vessel_in_words(const Problem& problem, VesselIndex vessel);

/// A cost of the residual instance, in the user's own terms.
Rational cost_value(const Problem& problem, Wide cost);

}  // namespace lotpack
