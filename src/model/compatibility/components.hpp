#pragma once

#include <span>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

/// Orders, split into sets that can be planned apart.
struct Components {
  /// The connected components of the compatibility graph that have two orders or more.
  std::vector<std::vector<OrderIndex>> connected;
  /// The orders that are compatible with none.
  std::vector<OrderIndex> lone;
};

/// Splits `orders` without listing the compatible pairs. The sequence of `orders` alone decides
/// the sequence of the components, and of the orders in each.
Components find_components(const Compatibility& compatibility, std::span<const OrderIndex> orders);

}  // namespace lotpack
