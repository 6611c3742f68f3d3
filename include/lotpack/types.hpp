#pragma once

#include <cstdint>
#include <limits>

namespace lotpack {

/// An amount, as a whole number of its problem's unit. Below 2^62, so two can be added.
using Quantity = std::int64_t;

/// Holds any sum of quantities, or the product of two.
__extension__ using Wide = __int128;

/// An order's place in its problem, counted from 0 in the order of the rows.
using OrderIndex = std::uint32_t;

using BatchCount = std::int64_t;

/// A vessel's place in its problem. 0 where there is one capacity.
using VesselIndex = std::uint32_t;

inline constexpr OrderIndex kNoOrder = std::numeric_limits<OrderIndex>::max();

/// As a limit on orders per batch: no limit.
inline constexpr std::uint32_t kUnlimited = std::numeric_limits<std::uint32_t>::max();

struct OrderPair {
  OrderIndex first = 0;
  OrderIndex second = 0;
};

}  // namespace lotpack
