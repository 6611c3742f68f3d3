#include "problem/check/distances.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>

#include "model/compatibility/clashes.hpp"
#include "problem/problem_data.hpp"

namespace lotpack {
namespace {

struct PlacedOrder {
  double from_middle = 0;
  EarthPlace place;
  OrderIndex order = 0;
};

/// Two places are no farther apart than their distances from a third add up to, so only those far
/// from the middle are compared.
std::optional<OrderPair> pair_too_far(const ProblemData& data, const Rule& rule,
                                      std::span<const OrderIndex> orders) {
  std::vector<PlacedOrder> placed;
  EarthPlace sum;
  for (const OrderIndex order : orders) {
    if (const std::optional<EarthPlace> place = place_of(data, rule, order)) {
      placed.push_back({0, *place, order});
      sum = {sum.latitude + place->latitude, sum.longitude + place->longitude};
    }
  }
  const auto count = static_cast<double>(placed.size());
  for (PlacedOrder& one : placed) {
    one.from_middle = metres_between(one.place, {sum.latitude / count, sum.longitude / count});
  }
  const auto key = [](const PlacedOrder& one) {
    return std::tuple(-one.from_middle, one.place.latitude, one.place.longitude);
  };
  std::ranges::stable_sort(placed, {}, key);
  placed.erase(std::ranges::unique(placed, {}, key).begin(), placed.end());
  for (auto a = placed.begin(); a != placed.end(); ++a) {
    for (auto b = a + 1;
         b != placed.end() && is_too_far(rule, a->from_middle + b->from_middle + kGraceInMetres);
         ++b) {
      if (is_too_far(rule, metres_between(a->place, b->place))) {
        return OrderPair{a->order, b->order};
      }
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<EarthPlace> place_of(const ProblemData& data, const Rule& rule, OrderIndex order) {
  const Column& latitude = data.columns[rule.column];
  const Column& longitude = data.columns[rule.high_column];
  if (latitude.codes[order] == Column::kEmpty || longitude.codes[order] == Column::kEmpty) {
    return std::nullopt;
  }
  return EarthPlace{latitude.values[latitude.codes[order]].to_double(),
                    longitude.values[longitude.codes[order]].to_double()};
}

double metres_between(const EarthPlace& a, const EarthPlace& b) {
  constexpr double kRadians = std::numbers::pi / 180;
  const double north = std::sin((a.latitude - b.latitude) * kRadians / 2);
  const double east = std::sin((a.longitude - b.longitude) * kRadians / 2);
  const double haversine = north * north + std::cos(a.latitude * kRadians) *
                                               std::cos(b.latitude * kRadians) * east * east;
  return 2 * kEarthRadiusInMetres * std::asin(std::sqrt(std::clamp(haversine, 0.0, 1.0)));
}

bool is_too_far(const Rule& rule, double metres) {
  return metres > rule.limit.to_double() + kGraceInMetres;
}

std::vector<OrderPair> stated_clashes(const ProblemData& data, std::span<const OrderIndex> orders) {
  const Compatibility& compiled = data.residual.compatibility;
  std::vector<OrderPair> clashes = find_clashes(compiled, orders);
  if (compiled.near_rules.empty()) {
    return clashes;
  }
  std::erase_if(clashes, [&](const OrderPair& pair) {
    return reasons_apart(data, pair.first, pair.second).empty();
  });
  for (const Rule& rule : data.rules) {
    if (rule.kind == Rule::Kind::near && clashes.empty()) {
      if (const std::optional<OrderPair> pair = pair_too_far(data, rule, orders)) {
        clashes.push_back(*pair);
      }
    }
  }
  return clashes;
}

}  // namespace lotpack
