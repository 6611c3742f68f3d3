// Finds the orders of one batch that may not share it. A small batch is tried pair by pair. A large
// one is judged a rule at a time, at a cost linear in its size and in the lists that it touches:
// ranges meet two by two exactly when the highest low end is at or below the lowest high end.
#pragma once

#include <span>
#include <vector>

#include "model/compatibility/compatibility.hpp"

namespace lotpack {

/// Empty if the distinct `orders` are compatible two by two. Otherwise every clashing pair of a
/// small batch, or at least one of a large batch.
/// Among many orders a near rule counts only by its range rules; the checker measures those itself.
std::vector<OrderPair> find_clashes(const Compatibility& compatibility,
                                    std::span<const OrderIndex> orders);

}  // namespace lotpack
