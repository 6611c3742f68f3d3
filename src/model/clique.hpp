// Orders that are compatible two by two and cut freely. As one group, n of them with a volume v
// need max(ceil(v / C), ceil((n - 1) / (k - 1))) batches: m batches that hang together have at most
// m (k - 1) + 1 members, and `lay_out_clique` reaches that.
#pragma once

#include <algorithm>
#include <span>

#include "model/instance.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {

/// With more than one member, k is at least 2.
template <typename Volume>
BatchCount clique_cost(const Instance& instance, std::uint32_t members, Volume volume) {
  const BatchCount by_places =
      members < 2 ? members : 1 + (members - 2) / (instance.orders_per_batch - 1);
  return std::max(batches_for(volume, instance.capacity), by_places);
}

/// Adds batches that make these amounts of distinct orders, and no more than `clique_cost`. Orders
/// that do not cut freely may be among them if there is only one, or one batch holds all.
void lay_out_clique(const Instance& instance, std::span<const Piece> amounts, Plan& plan);

}  // namespace lotpack
