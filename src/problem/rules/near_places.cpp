// Only the basic operations of floating point are used, which round alike on every system.
#include "problem/rules/near_places.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "lotpack/error.hpp"
#include "problem/check/distances.hpp"
#include "problem/problem_data.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

constexpr double kRadiusInCentimetres = 100 * kEarthRadiusInMetres;
/// More than rounding two points and a limit to whole centimetres can change a distance.
constexpr double kRoundingCentimetres = 3;

using Direction = std::array<double, 3>;

double series_sine(double angle) {
  constexpr int kLastPower = 45;
  double term = angle;
  double sum = 0;
  for (int power = 1; power <= kLastPower; power += 2) {
    sum += term;
    term *= -angle * angle / ((power + 1) * (power + 2));
  }
  return sum;
}

double quotient_in_doubles(const Rational& value) {
  const Rational lowest = lowest_terms(value);
  return static_cast<double>(lowest.numerator()) / static_cast<double>(lowest.denominator());
}

/// The sine and the cosine of each value of the column.
std::vector<std::pair<double, double>> sines_of(const Column& degrees) {
  std::vector<std::pair<double, double>> sines;
  sines.reserve(degrees.values.size());
  for (const Rational& value : degrees.values) {
    const double angle = quotient_in_doubles(value) * std::numbers::pi / 180;
    sines.emplace_back(series_sine(angle), series_sine(std::numbers::pi / 2 - std::abs(angle)));
  }
  return sines;
}

std::vector<OrderIndex> orders_with_place(const ProblemData& data, const Rule& rule) {
  std::vector<OrderIndex> orders;
  std::ranges::copy_if(data.by_id, std::back_inserter(orders),
                       [&](OrderIndex order) { return place_of(data, rule, order).has_value(); });
  return orders;
}

/// North, east and up, at the middle of the points. Along any direction, two points are no farther
/// apart than in space. These three part the orders of one region best.
std::array<Direction, 3> axes_at_middle(std::span<const SpacePoint> points) {
  std::array<std::int64_t, 3> sum{};
  for (const SpacePoint& point : points) {
    sum = {sum[0] + point.x, sum[1] + point.y, sum[2] + point.z};
  }
  const double x = sum[0] == 0 && sum[1] == 0 ? 1 : static_cast<double>(sum[0]);
  const auto y = static_cast<double>(sum[1]);
  const auto z = static_cast<double>(sum[2]);
  const double level = std::sqrt(x * x + y * y);
  const double length = std::sqrt(x * x + y * y + z * z);
  return {Direction{-x / level * z / length, -y / level * z / length, level / length},
          Direction{-y / level, x / level, 0}, Direction{x / length, y / length, z / length}};
}

void require_degrees(const ProblemData& data, const Column& column, int most,
                     std::string_view what) {
  if (column.kind != Column::Kind::number && !column.labels.empty()) {
    throw InputError(fmt::format("column {} holds cells such as {}; --near needs degrees, as 52.5",
                                 quote_text(column.name), quote_text(column.labels.front())),
                     {"near", "", 0, column.name});
  }
  for (const OrderIndex order : data.by_id) {
    const std::uint32_t code = column.codes[order];
    if (code != Column::kEmpty && (column.values[code] < -most || column.values[code] > most)) {
      throw InputError(
          fmt::format("order {0} has {1} in column {2}; a {3} is from -{4} to {4} degrees",
                      quote_text(data.ids[order]), quote_text(column.label(order)),
                      quote_text(column.name), what, most),
          {"near", "", 0, column.name});
    }
  }
}

EarthPlace median_place(const ProblemData& data, const Rule& rule,
                        std::span<const OrderIndex> orders) {
  std::vector<EarthPlace> places;
  places.reserve(orders.size());
  for (const OrderIndex order : orders) {
    places.push_back(place_of(data, rule, order).value_or(EarthPlace{}));
  }
  const auto middle = places.begin() + std::ssize(places) / 2;
  std::ranges::nth_element(places, middle, {}, &EarthPlace::latitude);
  const double latitude = middle->latitude;
  std::ranges::nth_element(places, middle, {}, &EarthPlace::longitude);
  return {latitude, middle->longitude};
}

/// By their names, or because most orders would lie where nobody lives.
bool columns_look_swapped(const Column& latitude, const Column& longitude,
                          const EarthPlace& median) {
  const std::string first = fold_text(latitude.name);
  return first.starts_with("lon") || first.starts_with("lng") ||
         fold_text(longitude.name).starts_with("lat") ||
         ((median.latitude < -60 || median.latitude > 75) && median.longitude > -56 &&
          median.longitude < 72);
}

/// Whether the place is far from most others, and would be among them with its cells swapped.
bool place_looks_swapped(const EarthPlace& place, const EarthPlace& median) {
  constexpr double kFarMetres = 1e6;
  const double apart = metres_between(place, median);
  return apart > kFarMetres && std::abs(place.longitude) <= 90 &&
         metres_between({place.longitude, place.latitude}, median) < apart / 10;
}

}  // namespace

std::vector<std::string> judge_places(const ProblemData& data, const Rule& rule) {
  const Column& latitude = data.columns[rule.column];
  const Column& longitude = data.columns[rule.high_column];
  require_degrees(data, latitude, 90, "latitude");
  require_degrees(data, longitude, 180, "longitude");
  const std::vector<OrderIndex> orders = orders_with_place(data, rule);
  std::vector<std::string> warnings;
  if (orders.empty()) {
    return warnings;
  }
  const std::string columns = quote_text(latitude.name) + " and " + quote_text(longitude.name);
  const EarthPlace median = median_place(data, rule, orders);
  if (columns_look_swapped(latitude, longitude, median)) {
    warnings.push_back("columns " + columns +
                       " look swapped; --near takes the latitude first, and then the longitude");
  }
  const auto warn_of = [&](std::string_view what, auto is_odd) {
    std::vector<OrderIndex> odd;
    std::ranges::copy_if(orders, std::back_inserter(odd), [&](OrderIndex order) {
      return is_odd(place_of(data, rule, order).value_or(median));
    });
    if (!odd.empty()) {
      warnings.push_back(fmt::format("in columns {}, {} {} {}; {} {}", columns,
                                     counted(odd.size(), "order"), odd.size() == 1 ? "has" : "have",
                                     what, odd.size() == 1 ? "it is" : "the first is",
                                     quote_text(data.ids[odd.front()])));
    }
  };
  warn_of("the place 0, 0, which is at sea and often stands for a missing one",
          [](const EarthPlace& place) { return place.latitude == 0 && place.longitude == 0; });
  warn_of("cells that look swapped, since the other way round they lie near most orders",
          [&](const EarthPlace& place) { return place_looks_swapped(place, median); });
  return warnings;
}

void add_near_rule(const ProblemData& data, const Rule& rule, Compatibility& compiled) {
  const Column& latitude = data.columns[rule.column];
  const Column& longitude = data.columns[rule.high_column];
  const std::vector<std::pair<double, double>> north = sines_of(latitude);
  const std::vector<std::pair<double, double>> east = sines_of(longitude);
  const auto point_of = [&](OrderIndex order) {
    const auto [height, width] = north[latitude.codes[order]];
    const auto [sine, cosine] = east[longitude.codes[order]];
    const auto whole = [](double share) {
      return static_cast<std::int32_t>(std::lround(share * kRadiusInCentimetres));
    };
    return SpacePoint{whole(width * cosine), whole(width * sine), whole(height)};
  };
  const std::vector<OrderIndex> orders = orders_with_place(data, rule);
  const double angle = (quotient_in_doubles(rule.limit) + kGraceInMetres) / kEarthRadiusInMetres;
  if (orders.empty() || angle >= std::numbers::pi) {
    return;
  }
  const double chord = 2 * kRadiusInCentimetres * series_sine(angle / 2);
  // The test errs to the near side, and the ranges to the far side, of what the checker accepts.
  const auto most = static_cast<std::int64_t>(chord - kRoundingCentimetres);
  const auto reach = static_cast<std::int64_t>(chord + 2 * kRoundingCentimetres);
  NearRule near{std::vector(data.ids.size(), point_of(orders.front())), most * most};
  for (const OrderIndex order : orders) {
    near.points[order] = point_of(order);
  }
  for (const Direction& axis : axes_at_middle(near.points)) {
    std::vector<Range>& ranges = compiled.range_rules.emplace_back();
    ranges.reserve(near.points.size());
    for (const SpacePoint& point : near.points) {
      const std::int64_t at =
          std::llround(axis[0] * point.x + axis[1] * point.y + axis[2] * point.z);
      ranges.push_back({at, at + reach});
    }
  }
  compiled.near_rules.push_back(std::move(near));
}

}  // namespace lotpack
