// What a planner calls a set of orders: the values that all of them have, and their ranges.
#pragma once

#include <span>
#include <string>

#include "lotpack/problem.hpp"

namespace lotpack {

struct SetName {
  /// Such as "grade X65, width 1200 to 1350". Empty if nothing tells them from the other orders.
  std::string text;
  /// Whether no other order answers to it.
  bool is_exact = false;
};

/// `orders` are in the sequence of their ids. The spelling of a value is that of the first.
SetName name_of_set(const Problem& problem, std::span<const OrderIndex> orders);

}  // namespace lotpack
