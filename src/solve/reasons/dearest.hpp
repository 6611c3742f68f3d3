// Where only duals explain a bound, they say which orders are dear: those whose share of all values
// is most above their share of the room. An order of 20 t that finds no partner has the value of a
// whole batch, and takes a tenth of one.
#pragma once

#include <vector>

#include "solve/component.hpp"

namespace lotpack {

struct DearOrder {
  /// Of the residual instance.
  OrderIndex order = 0;
  /// Its part of the bound, less what its size would bear; in the problem's cost unit.
  double excess = 0;
};

/// Up to three, the dearest first. Empty where the certificate has no values, or they follow sizes.
std::vector<DearOrder> dearest_orders(const Component& component);

/// Keeps that many. Of equal ones, the earlier stay.
void keep_dearest(std::vector<DearOrder>& orders);

}  // namespace lotpack
