// Arithmetic on rationals, which says so where a result does not fit, and never rounds silently.
#pragma once

#include <cstdint>
#include <optional>

#include "lotpack/rational.hpp"

namespace lotpack {

/// Every quantity, and the count of batches, stays below this.
inline constexpr Quantity kQuantityLimit = Quantity{1} << 62U;

constexpr bool fits_64_bits(Wide value) { return value == static_cast<std::int64_t>(value); }

/// Division that rounds towards zero, in 64 bits where they do. `divisor` is positive.
constexpr Wide quotient_of(Wide value, Wide divisor) {
  return fits_64_bits(value) && fits_64_bits(divisor)
             ? static_cast<std::int64_t>(value) / static_cast<std::int64_t>(divisor)
             : value / divisor;
}

constexpr bool divides(Wide divisor, Wide value) {
  return quotient_of(value, divisor) * divisor == value;
}

Wide common_divisor(Wide a, Wide b);
/// The least common multiple of two positive numbers.
std::optional<Wide> common_multiple(Wide a, Wide b);
Rational lowest_terms(const Rational& value);

std::optional<Rational> exact_sum(const Rational& a, const Rational& b);
std::optional<Rational> exact_difference(const Rational& a, const Rational& b);
/// These two are in lowest terms. `b` is above zero in a quotient.
std::optional<Rational> exact_product(const Rational& a, const Rational& b);
std::optional<Rational> exact_quotient(const Rational& a, const Rational& b);
long double approximately(const Rational& value);

/// A product as a whole number and a rest.
struct Multiple {
  Wide whole = 0;
  /// The rest, over the denominator of the value that was multiplied.
  Wide rest = 0;
};
/// `value` times `factor`, neither negative; nothing if the whole part does not fit.
std::optional<Multiple> multiple_of(const Rational& value, Wide factor);

}  // namespace lotpack
