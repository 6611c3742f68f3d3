#include "problem/costs/money.hpp"

#include <cmath>

#include "lotpack/error.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

/// `value` is off by less than 1e-16 of `size`.
Rational money_near(long double value, long double size, Side side) {
  if (size >= 1e36L) {
    throw InputError("a cost is too large to be counted; state the prices in a larger unit");
  }
  Wide denominator = 1;
  for (int places = 0; places < 30 && size * static_cast<long double>(denominator) < 1e15L;
       ++places) {
    denominator *= 10;
  }
  const long double error = 1e-16L * size;
  const long double scaled = (side == Side::above ? value + error : std::max(0.0L, value - error)) *
                             static_cast<long double>(denominator);
  return {static_cast<Wide>(side == Side::above ? std::ceil(scaled) : std::floor(scaled)),
          denominator};
}

Rational money_near(long double value, Side side) { return money_near(value, value, side); }

}  // namespace

Rational money_sum(const Rational& a, const Rational& b, Side side) {
  const std::optional<Rational> exact = exact_sum(a, b);
  return exact ? *exact : money_near(approximately(a) + approximately(b), side);
}

Rational money_excess(const Rational& a, const Rational& b, Side side) {
  const std::optional<Rational> exact = a <= b ? 0 : exact_difference(a, b);
  return exact ? *exact : money_near(approximately(a) - approximately(b), approximately(a), side);
}

Rational money_product(const Rational& a, const Rational& b, Side side) {
  const std::optional<Rational> exact =
      a.numerator() == 0 || b.numerator() == 0 ? 0 : exact_product(a, b);
  return exact ? *exact : money_near(approximately(a) * approximately(b), side);
}

Rational money_quotient(const Rational& a, const Rational& b, Side side) {
  return money_product(a, {b.denominator(), b.numerator()}, side);
}

}  // namespace lotpack
