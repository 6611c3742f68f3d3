#include "util/common_unit.hpp"

#include <algorithm>

#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

/// Leaves room to multiply a scale by ten.
constexpr Wide kLargestScale = Wide{1} << 120U;

/// Scales by the least common multiple of the denominators as they are written.
std::optional<Scaled> scale_as_written(std::span<const Rational> values, Quantity limit) {
  Scaled scaled;
  Wide denominator = 1;
  for (const Rational& value : values) {
    if (value.denominator() != denominator) {
      denominator = value.denominator();
      scaled.scale = common_multiple(scaled.scale, denominator).value_or(kLargestScale);
      if (scaled.scale >= kLargestScale) {
        return std::nullopt;
      }
    }
  }
  scaled.amounts.reserve(values.size());
  Wide factor = quotient_of(scaled.scale, denominator);
  for (const Rational& value : values) {
    if (value.denominator() != denominator) {
      denominator = value.denominator();
      factor = quotient_of(scaled.scale, denominator);
    }
    Wide amount = 0;
    if (__builtin_mul_overflow(value.numerator(), factor, &amount) || amount >= limit ||
        amount <= -limit) {
      return std::nullopt;
    }
    scaled.amounts.push_back(static_cast<Quantity>(amount));
  }
  return scaled;
}

/// Makes the unit the same whether a file says 12.5 or 12.500.
void coarsen(Scaled& scaled) {
  Wide divisor = scaled.scale;
  for (const Quantity amount : scaled.amounts) {
    if (divisor == 1) {
      return;
    }
    if (!divides(divisor, amount)) {
      divisor = common_divisor(divisor, amount);
    }
  }
  scaled.scale /= divisor;
  for (Quantity& amount : scaled.amounts) {
    amount = static_cast<Quantity>(quotient_of(amount, divisor));
  }
}

/// The factor of the values' common denominator that no number of decimal places supplies.
Wide beyond_decimals(std::span<const Rational> values) {
  Wide factor = 1;
  for (const Rational& value : values) {
    factor = common_multiple(factor, lowest_terms(value).denominator()).value_or(factor);
  }
  while (common_divisor(factor, 10) > 1) {
    factor /= common_divisor(factor, 10);
  }
  return factor;
}

}  // namespace

std::optional<Scaled> scale_exactly(std::span<const Rational> values, Quantity limit) {
  if (std::optional<Scaled> scaled = scale_as_written(values, limit)) {
    coarsen(*scaled);
    return scaled;
  }
  std::vector<Rational> lowest(values.size());
  std::transform(values.begin(), values.end(), lowest.begin(), lowest_terms);
  return scale_as_written(lowest, limit);
}

Scaled scale_with_rounding(std::span<const Rational> values, std::span<const Rational> favoured,
                           Quantity limit) {
  const Rational largest = *std::max_element(values.begin(), values.end());
  const auto fits = [&](Wide scale) {
    return scale < kLargestScale && largest < Rational(limit - 1, scale);
  };
  Scaled scaled{.scale = beyond_decimals(favoured)};
  if (!fits(scaled.scale)) {
    scaled.scale = 1;
  }
  while (fits(scaled.scale * 10)) {
    scaled.scale *= 10;
  }
  scaled.amounts.reserve(values.size());
  for (const Rational& value : values) {
    const auto [whole, rest] = multiple_of(value, scaled.scale).value_or(Multiple{});
    if (rest > 0) {
      scaled.rounded.push_back(scaled.amounts.size());
    }
    scaled.amounts.push_back(static_cast<Quantity>(whole) + (rest > 0 && whole == 0 ? 1 : 0));
  }
  return scaled;
}

}  // namespace lotpack
