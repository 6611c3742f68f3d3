#include "model/compatibility/near_rule.hpp"

#include <algorithm>

#include "util/gather.hpp"

namespace lotpack {

bool NearRule::allows_further(OrderIndex a, OrderIndex b) const {
  const auto is_near_all_of_b = [&](const SpacePoint& point) {
    const auto is_near = [&](const SpacePoint& other) {
      return point.squared_distance(other) <= most_squared;
    };
    return is_near(points[b]) && std::ranges::all_of(further[b], is_near);
  };
  return is_near_all_of_b(points[a]) && std::ranges::all_of(further[a], is_near_all_of_b);
}

std::strong_ordering NearRule::compare(OrderIndex a, OrderIndex b) const {
  const std::strong_ordering first = points[a] <=> points[b];
  return std::is_eq(first) && !further.empty() ? further[a] <=> further[b] : first;
}

bool NearRule::may_part_orders() const {
  if (points.empty()) {
    return false;
  }
  SpacePoint low = points.front();
  SpacePoint high = low;
  const auto enclose = [&](const SpacePoint& point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y), std::min(low.z, point.z)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y), std::max(high.z, point.z)};
  };
  std::ranges::for_each(points, enclose);
  for (const std::vector<SpacePoint>& others : further) {
    std::ranges::for_each(others, enclose);
  }
  return low.squared_distance(high) > most_squared;
}

NearRule NearRule::subset(std::span<const OrderIndex> orders) const {
  return {gather(points, orders), most_squared, gather_lists(further, orders)};
}

}  // namespace lotpack
