// Arithmetic on costs, none of which is negative. It is exact wherever the result fits a Rational.
// Shares of many orders' prices have no common denominator that does, and such a result keeps 16
// digits. The caller says to which side, so that a bound never passes the cost that it bounds.
#pragma once

#include <cstdint>

#include "lotpack/rational.hpp"

namespace lotpack {

enum class Side : std::uint8_t { below, above };

Rational money_sum(const Rational& a, const Rational& b, Side side);
/// 0 unless `a` is the larger.
Rational money_excess(const Rational& a, const Rational& b, Side side);
Rational money_product(const Rational& a, const Rational& b, Side side);
/// `b` is above zero.
Rational money_quotient(const Rational& a, const Rational& b, Side side);

}  // namespace lotpack
