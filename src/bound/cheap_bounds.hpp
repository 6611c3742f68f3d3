// Lower bounds in near-linear time. Each holds for any instance, and is strongest on one component.
#pragma once

#include <cstdint>
#include <vector>

#include "bound/certificate.hpp"

namespace lotpack {

/// The total quantity over the capacity.
BatchCount volume_bound(const Instance& instance);

/// The fewest pieces that the orders need, over k.
BatchCount piece_bound(const Instance& instance);

/// Orders that are incompatible two by two, chosen greedily to need many batches.
std::vector<OrderIndex> incompatible_orders(const Instance& instance);

/// The batches that `incompatible_orders` need.
Certificate incompatible_bound(const Instance& instance);

/// Martello and Toth's L2: whole orders above half the capacity need a batch each, and what
/// cannot fit beside them needs more.
Certificate whole_order_bound(const Instance& instance);

/// The best of the bounds above and the window bound. `known` is the size of a valid plan, if
/// there is one: the dearer bounds are skipped once it is proven optimal.
Certificate cheap_bound(const Instance& instance, BatchCount known = -1);

}  // namespace lotpack
