#pragma once

#include <algorithm>

#include "model/instance.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {

/// The least that the order's last batch can hold when all its others are pure: the remainder,
/// unless that is below the smallest piece. 0 for an order of zero.
inline Quantity last_piece(const Instance& instance, OrderIndex order) {
  const Quantity quantity = instance.quantities[order];
  if (quantity <= instance.capacity) {
    return quantity;
  }
  return std::max(remainder_of(quantity, instance.capacity), instance.smallest_piece(order));
}

/// Adds the pure batches that come before each order's last piece, and returns those pieces.
inline std::vector<Quantity> add_all_but_last_pieces(const Instance& instance, Plan& plan) {
  std::vector<Quantity> pieces(instance.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    pieces[order] = last_piece(instance, order);
    add_pure_batches(plan, order, instance.quantities[order] - pieces[order], instance.capacity,
                     instance.smallest_piece(order));
  }
  return pieces;
}

}  // namespace lotpack
