// One order in batches of its own, in an instance that is not plain.
#pragma once

#include "model/instance.hpp"

namespace lotpack {

/// For each vessel, how many more batches it can make.
std::vector<BatchCount> vessel_stock(const LoadRules& loads);
void use_vessel(std::vector<BatchCount>& stock, VesselIndex vessel, BatchCount batches = 1);

/// The largest piece of the order in any vessel.
Quantity largest_hold(const Instance& instance, OrderIndex order);

/// `hold`, rounded down to the fewest decimals at which `amount` needs no more batches.
Quantity round_hold(const Instance& instance, const Piece& amount, Quantity hold);

/// Adds the cheapest pure batches that it finds for the order's quantity, and takes their vessels
/// from `stock`. Only the last of them may have room to spare, but for smallest pieces. Adds none
/// if the stock is too small.
void add_solo_batches(const Instance& instance, OrderIndex order, std::vector<BatchCount>& stock,
                      Plan& plan);

}  // namespace lotpack
