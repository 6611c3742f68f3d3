#pragma once

#include <vector>

#include "lotpack/types.hpp"
#include "model/random.hpp"

namespace lotpack {

/// A set of orders with constant-time change and random choice.
class Focus {
 public:
  explicit Focus(OrderIndex order_count) : places_(order_count, kNoOrder) {}

  void set(OrderIndex order, bool member) {
    const OrderIndex place = places_[order];
    if (member && place == kNoOrder) {
      places_[order] = static_cast<OrderIndex>(members_.size());
      members_.push_back(order);
    } else if (!member && place != kNoOrder) {
      places_[members_.back()] = place;
      members_[place] = members_.back();
      members_.pop_back();
      places_[order] = kNoOrder;
    }
  }

  [[nodiscard]] bool empty() const { return members_.empty(); }
  [[nodiscard]] std::size_t size() const { return members_.size(); }
  OrderIndex draw(Random& random) const { return members_[random.below(members_.size())]; }

 private:
  std::vector<OrderIndex> places_;
  std::vector<OrderIndex> members_;
};

}  // namespace lotpack
