#pragma once

#include <vector>

#include "util/gather.hpp"

namespace lotpack {

/// Sets of orders under union. A set is named by its lowest order.
class DisjointSets {
 public:
  explicit DisjointSets(OrderIndex count) : above_(all_orders(count)) {}

  OrderIndex find(OrderIndex order) {
    while (above_[order] != order) {
      order = above_[order] = above_[above_[order]];
    }
    return order;
  }

  /// Returns whether the two were apart.
  bool join(OrderIndex a, OrderIndex b) {
    a = find(a);
    b = find(b);
    above_[std::max(a, b)] = std::min(a, b);
    return a != b;
  }

 private:
  std::vector<OrderIndex> above_;
};

}  // namespace lotpack
