// The checker's own view of --near: the haversine formula, on the degrees as they were given.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

struct ProblemData;
struct Rule;

inline constexpr double kEarthRadiusInMetres = 6'371'000;
/// Two places may be this much farther apart than the limit, so that rounding decides nothing.
inline constexpr double kGraceInMetres = 1;

/// In degrees.
struct EarthPlace {
  double latitude = 0;
  double longitude = 0;
};

/// Nothing if one of its cells is empty.
std::optional<EarthPlace> place_of(const ProblemData& data, const Rule& rule, OrderIndex order);
double metres_between(const EarthPlace& a, const EarthPlace& b);
bool is_too_far(const Rule& rule, double metres);

/// Pairs among `orders`, which differ, that may not share a batch: at least one, if there is any.
std::vector<OrderPair> stated_clashes(const ProblemData& data, std::span<const OrderIndex> orders);

}  // namespace lotpack
