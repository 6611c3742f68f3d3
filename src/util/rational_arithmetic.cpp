#include "util/rational_arithmetic.hpp"

#include <numeric>
#include <utility>

namespace lotpack {
namespace {

std::optional<Rational> sum_as_written(const Rational& a, const Rational& b) {
  const std::optional<Wide> denominator = common_multiple(a.denominator(), b.denominator());
  Wide left = 0;
  Wide right = 0;
  Wide sum = 0;
  Wide negated = 0;
  if (!denominator ||
      __builtin_mul_overflow(a.numerator(), quotient_of(*denominator, a.denominator()), &left) ||
      __builtin_mul_overflow(b.numerator(), quotient_of(*denominator, b.denominator()), &right) ||
      __builtin_add_overflow(left, right, &sum) || __builtin_sub_overflow(0, sum, &negated)) {
    return std::nullopt;
  }
  return Rational(sum, *denominator);
}

/// Long multiplication of a proper fraction, a bit of `factor` at a time, so nothing overflows.
Multiple long_multiple(Wide numerator, Wide denominator, Wide factor) {
  Multiple product;
  const auto add = [&](Wide term) {
    if (product.rest >= denominator - term) {
      product.rest -= denominator - term;
      ++product.whole;
    } else {
      product.rest += term;
    }
  };
  for (Wide bit = Wide{1} << 126U; bit > 0; bit /= 2) {
    product.whole *= 2;
    add(product.rest);
    if (factor >= bit) {
      factor -= bit;
      add(numerator);
    }
  }
  return product;
}

}  // namespace

Wide common_divisor(Wide a, Wide b) {
  a = a < 0 ? -a : a;
  b = b < 0 ? -b : b;
  while (!fits_64_bits(a) || !fits_64_bits(b)) {
    if (b == 0) {
      return a;
    }
    a = std::exchange(b, a % b);
  }
  return std::gcd(static_cast<std::int64_t>(a), static_cast<std::int64_t>(b));
}

std::optional<Wide> common_multiple(Wide a, Wide b) {
  if (a == b || divides(b, a)) {
    return a;
  }
  Wide multiple = 0;
  if (__builtin_mul_overflow(quotient_of(a, common_divisor(a, b)), b, &multiple)) {
    return std::nullopt;
  }
  return multiple;
}

Rational lowest_terms(const Rational& value) {
  const Wide divisor = common_divisor(value.numerator(), value.denominator());
  return {quotient_of(value.numerator(), divisor), quotient_of(value.denominator(), divisor)};
}

std::optional<Rational> exact_sum(const Rational& a, const Rational& b) {
  const std::optional<Rational> sum = sum_as_written(a, b);
  return sum ? sum : sum_as_written(lowest_terms(a), lowest_terms(b));
}

std::optional<Rational> exact_difference(const Rational& a, const Rational& b) {
  return exact_sum(a, Rational(-b.numerator(), b.denominator()));
}

std::optional<Multiple> multiple_of(const Rational& value, Wide factor) {
  const Wide denominator = value.denominator();
  Wide product = 0;
  if (!__builtin_mul_overflow(value.numerator(), factor, &product)) {
    const Wide whole = quotient_of(product, denominator);
    return Multiple{whole, product - whole * denominator};
  }
  Multiple multiple = long_multiple(value.numerator() % denominator, denominator, factor);
  if (__builtin_mul_overflow(value.numerator() / denominator, factor, &product) ||
      __builtin_add_overflow(multiple.whole, product, &multiple.whole)) {
    return std::nullopt;
  }
  return multiple;
}

std::optional<Rational> exact_product(const Rational& a, const Rational& b) {
  const Rational left = lowest_terms(a);
  const Rational right = lowest_terms(b);
  const Rational first = lowest_terms({left.numerator(), right.denominator()});
  const Rational second = lowest_terms({right.numerator(), left.denominator()});
  Wide numerator = 0;
  Wide denominator = 0;
  if (__builtin_mul_overflow(first.numerator(), second.numerator(), &numerator) ||
      __builtin_mul_overflow(first.denominator(), second.denominator(), &denominator)) {
    return std::nullopt;
  }
  return Rational(numerator, denominator);
}

std::optional<Rational> exact_quotient(const Rational& a, const Rational& b) {
  return exact_product(a, {b.denominator(), b.numerator()});
}

long double approximately(const Rational& value) {
  return static_cast<long double>(value.numerator()) /
         static_cast<long double>(value.denominator());
}

}  // namespace lotpack
