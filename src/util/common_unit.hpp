// Brings rationals to whole numbers of one unit, 1 / scale.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "lotpack/rational.hpp"

namespace lotpack {

struct Scaled {
  Wide scale = 1;
  std::vector<Quantity> amounts;
  /// The places of the values that lost digits.
  std::vector<std::size_t> rounded;
};

/// At the least scale that makes every value whole; nothing if one would reach `limit` in size.
std::optional<Scaled> scale_exactly(std::span<const Rational> values, Quantity limit);

/// Rounds down to the most decimal places that keep all below `limit`, but never to zero. Values
/// are not negative, and below `limit` - 1. Those in `favoured` stay exact where they can.
Scaled scale_with_rounding(std::span<const Rational> values, std::span<const Rational> favoured,
                           Quantity limit);

}  // namespace lotpack
