#pragma once

#include <numeric>
#include <span>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

/// The values that `orders` have, in their sequence.
template <typename Value>
std::vector<Value> gather(const std::vector<Value>& values, std::span<const OrderIndex> orders) {
  std::vector<Value> picked;
  picked.reserve(orders.size());
  for (const OrderIndex order : orders) {
    picked.push_back(values[order]);
  }
  return picked;
}

/// The same for lists that few orders have: no lists at all stand for empty ones.
template <typename Value>
std::vector<std::vector<Value>> gather_lists(const std::vector<std::vector<Value>>& lists,
                                             std::span<const OrderIndex> orders) {
  for (const OrderIndex order : orders) {
    if (!lists.empty() && !lists[order].empty()) {
      return gather(lists, orders);
    }
  }
  return {};
}

/// The orders from 0 to `count` - 1.
inline std::vector<OrderIndex> all_orders(OrderIndex count) {
  std::vector<OrderIndex> orders(count);
  std::iota(orders.begin(), orders.end(), OrderIndex{0});
  return orders;
}

}  // namespace lotpack
