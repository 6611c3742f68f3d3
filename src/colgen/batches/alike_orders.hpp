// Where a batch may hold any number of orders, those that cut freely and differ only in quantity,
// such as the lines of one customer, are one order to a bound. The program then has fewer rows, and
// its row of counts tells how many batches must stop at that customer.
#pragma once

#include <optional>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

struct MergedOrders {
  /// Every plan of the original gives one of this, which costs no more.
  Instance instance;
  /// For each original order.
  std::vector<OrderIndex> into;

  [[nodiscard]] Plan plan_of(const Plan& original) const;
};

/// Nothing unless that makes the orders much fewer.
std::optional<MergedOrders> merge_alike_orders(const Instance& instance);

/// Appends what tells the order from others under the rules of compatibility and on values.
void add_sharing_key(const Instance& instance, OrderIndex order, std::vector<std::int64_t>& key);

}  // namespace lotpack
