// Places on the earth are points in space, in whole centimetres, and a limit on their distance is
// one on the chord between them. So the test is the same on every system, and neither the date
// line nor a pole is a special case.
#pragma once

#include <compare>
#include <cstdint>
#include <span>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

struct SpacePoint {
  std::int32_t x = 0;
  std::int32_t y = 0;
  std::int32_t z = 0;

  [[nodiscard]] std::int64_t squared_distance(const SpacePoint& other) const {
    const std::int64_t dx = x - other.x;
    const std::int64_t dy = y - other.y;
    const std::int64_t dz = z - other.z;
    return dx * dx + dy * dy + dz * dz;
  }
  friend std::strong_ordering operator<=>(const SpacePoint&, const SpacePoint&) = default;
};

/// Orders may share if every place of one is near every place of the other. No index reads this
/// rule. It comes with range rules that every near pair meets, and that narrow the search.
struct NearRule {
  /// For each order.
  std::vector<SpacePoint> points;
  std::int64_t most_squared = 0;
  /// The other places of each order that stands for a group. Empty if none has any.
  std::vector<std::vector<SpacePoint>> further = {};

  [[nodiscard]] bool allows(OrderIndex a, OrderIndex b) const {
    return points[a].squared_distance(points[b]) <= most_squared &&
           (further.empty() || allows_further(a, b));
  }
  /// Equal for orders that have the same places.
  [[nodiscard]] std::strong_ordering compare(OrderIndex a, OrderIndex b) const;
  /// False only if all orders are near each other.
  [[nodiscard]] bool may_part_orders() const;
  [[nodiscard]] NearRule subset(std::span<const OrderIndex> orders) const;
  [[nodiscard]] bool allows_further(OrderIndex a, OrderIndex b) const;
};

}  // namespace lotpack
