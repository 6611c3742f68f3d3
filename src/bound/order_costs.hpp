// A cost for each order, such that any set of orders needs at least the sum of its costs in
// batches. Unlike a single bound, costs also hold for each part of a component.
#pragma once

#include <cstdint>
#include <vector>

#include "model/instance.hpp"
#include "util/graph.hpp"

namespace lotpack {

using Cost = std::int64_t;
/// None is negative.
using OrderCosts = std::vector<Cost>;

inline constexpr Cost kBatchCost = Cost{1} << 24;

Cost total_cost(const OrderCosts& costs);

/// Replaces `best` if `other` is higher in total.
void keep_higher(OrderCosts& best, OrderCosts other);

/// Each order's volume, rounded down. Some orders also bear the room that their partners are too
/// few or too small to fill. `graph` has every compatible pair.
OrderCosts volume_costs(const Instance& instance, const Graph& graph);

}  // namespace lotpack
