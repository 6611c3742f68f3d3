#pragma once

#include <span>
#include <vector>

#include "lotpack/types.hpp"
#include "util/random.hpp"

namespace lotpack {

/// Orders of which a plan leaves something, with a random draw and changes in constant time.
class LeftOrders {
 public:
  [[nodiscard]] bool empty() const { return orders_.empty(); }
  [[nodiscard]] std::size_t size() const { return orders_.size(); }
  /// There must be one.
  OrderIndex draw(Random& random) const { return orders_[random.below(orders_.size())]; }

  void set(OrderIndex order, bool is_left) {
    if (is_left && places_.size() <= order) {
      places_.resize(order + 1, kNoOrder);
    }
    if (order >= places_.size() || is_left == (places_[order] != kNoOrder)) {
      return;
    }
    if (is_left) {
      places_[order] = static_cast<OrderIndex>(orders_.size());
      orders_.push_back(order);
    } else {
      places_[orders_.back()] = places_[order];
      orders_[places_[order]] = orders_.back();
      orders_.pop_back();
      places_[order] = kNoOrder;
    }
  }

 private:
  std::vector<OrderIndex> orders_;
  std::vector<OrderIndex> places_;
};

}  // namespace lotpack
