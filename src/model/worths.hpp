// What each order is worth to a batch, by the duals of a linear program. An order that is small but
// has few partners is worth much, and one that fits anywhere is worth little. Worths only guide the
// search, so they need no proof.
#pragma once

#include <cstdint>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

/// In units of cost.
struct Worth {
  double per_piece = 0;
  double per_unit = 0;

  /// Whole, so that sums do not drift. 0 for no amount.
  [[nodiscard]] std::int64_t ticks_of(Quantity amount, double ticks_per_cost) const {
    return amount > 0 ? static_cast<std::int64_t>(
                            (per_piece + per_unit * static_cast<double>(amount)) * ticks_per_cost)
                      : 0;
  }
};

struct Worths {
  /// Empty, or one for each order.
  std::vector<Worth> of_orders;
  /// What a batch in each vessel is worth at best: its cost, and the price on its count.
  std::vector<double> of_vessels;
  double ticks_per_cost = 0;

  [[nodiscard]] bool empty() const { return of_orders.empty(); }
};

}  // namespace lotpack
