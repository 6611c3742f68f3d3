// Compares a sum of shares with a limit exactly, however many digits the sum has.
#pragma once

#include <span>

#include "lotpack/rational.hpp"

namespace lotpack {

/// `value` times `part` over `whole`. None is negative, and `whole` is above zero.
struct Share {
  Rational value;
  Rational part;
  Rational whole;
};

long double approximate_sum(std::span<const Share> shares);
bool sum_exceeds(std::span<const Share> shares, const Rational& limit);

}  // namespace lotpack
