// The objective as bounds see it: with real amounts, and never rounded up.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "model/instance.hpp"

namespace lotpack {

/// Far more than the relative error of a few operations on doubles. A bound that is worked out in
/// them gives up this share of each term.
inline constexpr double kRoundingMargin = 0x1p-47;

/// The least that the true rate can be.
double least_rate(const Rate& rate);

inline std::int64_t distance_of(const LoadRules& loads, OrderIndex order) {
  return loads.distances.empty() ? 0 : loads.distances[order];
}

/// What a batch costs in one vessel and at one distance, by its load and with no prices on values.
struct Haul {
  Haul(const VesselType& vessel, std::int64_t farthest);

  [[nodiscard]] double at(double load) const { return std::max(least, fixed + rate * load); }
  /// A load up to this costs the least.
  [[nodiscard]] double bend(double capacity) const {
    return rate > 0 ? std::clamp((least - fixed) / rate, 0.0, capacity) : capacity;
  }

  double least = 0;
  double fixed = 0;
  double rate = 0;
};

/// The same in whole numbers, rounded down.
Cost least_haul(const VesselType& vessel, Quantity load, std::int64_t farthest);

/// What the values of these orders cost in one batch.
Cost price_of_values(std::span<const DistinctRule> rules, std::span<const OrderIndex> orders);

/// The least load of the vessel, as far as a bound may rely on it.
inline Quantity sure_min_load(const LoadRules& loads, VesselIndex vessel) {
  return loads.spares.empty() ? loads.vessels[vessel].min_load : 0;
}

/// Whether a plan costs what its vessels do. Unlike under flat costs, orders may be left for free.
bool costs_only_vessels(const LoadRules& loads);

/// About what the dearest batch costs or saves that a good plan may have, and at least 1. Linear
/// programs count in these.
Cost usual_batch_cost(const Instance& instance);

}  // namespace lotpack
