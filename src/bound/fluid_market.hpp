// The fluid bound where costs are not flat. The prices of the kinds of room keep their ratios, but
// each lane, which is a kind of order and a distance, has a level of its own: the highest at which
// no batch that goes so far is worth more than it costs. A search over one number prices the
// counted vessels, and each quota gets the price at which just that much is worth leaving.
#pragma once

#include <span>

#include "bound/dual_weights.hpp"
#include "bound/fluid_bound.hpp"

namespace lotpack {

/// One kind of room, of which the largest vessel has kBatchWeight.
struct Room {
  DualWeights taken;
  std::vector<std::int64_t> offered;
  /// For each order, whether each of its pieces takes the same, and not its share. Empty if none
  /// does.
  std::vector<bool> is_by_pieces = {};
  /// For the places of values: the orders of one number take one place between them.
  std::vector<std::uint32_t> groups = {};
};

/// What is tried: a price for each kind of room, and for each place of a rule's values a toll that
/// is at most the rule's price.
struct FluidTerms {
  std::vector<double> of_rooms;
  std::vector<double> tolls;
};

/// The best of `trials`. `rooms` begins with the capacities, and `places` has, for each rule on
/// distinct values, the places that each order takes.
FluidPrices market_prices(const Instance& instance, std::span<const Room> rooms,
                          std::span<const DualWeights> places, std::span<const FluidTerms> trials);

}  // namespace lotpack
