// The fluid bound: orders flow into vessels, and each kind of room has one price. The kinds are
// every capacity, the places for orders, and those for distinct values. A small linear program
// finds the highest prices at which no vessel's room is worth more than it costs. The bound takes
// near-linear time, holds under any mix of rules, and is where column generation starts from.
#pragma once

#include <vector>

#include "bound/certificate.hpp"

namespace lotpack {

struct FluidPrices {
  /// What each order's room costs, in the instance's costs: for its amounts, and for its places.
  std::vector<double> of_amounts;
  std::vector<double> of_places;
  /// What one more of each vessel would save.
  std::vector<double> of_counts;
  /// What one more unit of each quota would.
  std::vector<double> of_quotas = {};
  Certificate::Cover cover;
};

FluidPrices fluid_prices(const Instance& instance);

}  // namespace lotpack
