#pragma once

#include <map>
#include <optional>
#include <string>

#include "lotpack/rational.hpp"

namespace lotpack {

/// One of the batch sizes that a plan may choose from.
struct Vessel {
  /// Its capacity, if empty.
  std::string name = {};
  Rational capacity;
  /// Of one batch. The capacity if not set, so that the least room stays empty; but 0 where any
  /// vessel has one of the last three members.
  std::optional<Rational> cost = {};
  /// How many batches it can make. No limit if not set.
  std::optional<BatchCount> count = {};
  /// The problem's minimum fill if not set.
  std::optional<Rational> min_fill = {};
  /// Its own further capacities, by the names of their columns.
  std::map<std::string, Rational> limits = {};
  /// It takes only orders with these values, by the names of their columns. A text such as
  /// "dry, chilled" lists several values, unless an order has that very text.
  std::map<std::string, std::string> only_for = {};
  /// With `vessel_when`: its day, as a value of those columns. A time is seconds since 1970-01-01.
  std::optional<Rational> date = {};
  /// On the load, or on the minimum fill if that is more.
  std::optional<Rational> cost_per_quantity = {};
  /// On the largest value of the column given to `farthest`.
  std::optional<Rational> cost_per_distance = {};
  /// The least that `cost` and those two come to.
  std::optional<Rational> minimum_cost = {};
};

}  // namespace lotpack
