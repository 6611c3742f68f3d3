// A plan with two orders to a batch as a forest, given by each order's parent (Chang et al., 2011,
// Proposition 2.3). An order pours into the room that its children offer, makes the rest in batches
// of its own, and offers the room in the last of them to its parent.
#pragma once

#include <span>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

/// Links the orders that `plan` mixes, but for links that would close a cycle. Each tree's root is
/// in its emptiest batch, and has kNoOrder as its parent.
std::vector<OrderIndex> forest_of_plan(const Instance& instance, const Plan& plan);

Plan plan_of_forest(const Instance& instance, std::span<const OrderIndex> parents);

/// Every order, each before its parent.
std::vector<OrderIndex> leaves_first(std::span<const OrderIndex> parents);

}  // namespace lotpack
