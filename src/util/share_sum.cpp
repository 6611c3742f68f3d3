#include "util/share_sum.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

/// A natural number in base 2^32, with the lowest digit first and no leading zero.
using Digits = std::vector<std::uint32_t>;

/// Adds `number` times `factor` to `sum`.
void add_multiple(Digits& sum, const Digits& number, Wide factor) {
  for (std::size_t shift = 0; factor > 0; ++shift, factor >>= 32U) {
    const auto digit = static_cast<std::uint32_t>(factor);
    sum.resize(std::max(sum.size(), number.size() + shift) + 1);
    std::uint64_t carry = 0;
    for (std::size_t at = 0; at + shift < sum.size(); ++at, carry >>= 32U) {
      carry += sum[at + shift] + (at < number.size() ? std::uint64_t{number[at]} * digit : 0);
      sum[at + shift] = static_cast<std::uint32_t>(carry);
    }
  }
  while (!sum.empty() && sum.back() == 0) {
    sum.pop_back();
  }
}

Digits times(Digits number, std::initializer_list<Wide> factors) {
  for (const Wide factor : factors) {
    Digits product;
    add_multiple(product, number, factor);
    number = std::move(product);
  }
  return number;
}

std::optional<Rational> sum_in_128_bits(std::span<const Share> shares) {
  std::optional<Rational> sum = Rational();
  for (const auto& [value, part, whole] : shares) {
    const std::optional<Rational> fraction = exact_quotient(part, whole);
    const std::optional<Rational> share = fraction ? exact_product(value, *fraction) : fraction;
    sum = sum && share ? exact_sum(*sum, *share) : std::nullopt;
  }
  return sum;
}

}  // namespace

long double approximate_sum(std::span<const Share> shares) {
  long double sum = 0;
  for (const auto& [value, part, whole] : shares) {
    sum += approximately(value) * approximately(part) / approximately(whole);
  }
  return sum;
}

bool sum_exceeds(std::span<const Share> shares, const Rational& limit) {
  // Far above the rounding error of 20 million terms, even where a long double is a double.
  constexpr long double kMargin = 1e-8L;
  const long double excess = approximate_sum(shares) - approximately(limit);
  if (std::abs(excess) > kMargin * approximately(limit)) {
    return excess > 0;
  }
  if (const std::optional<Rational> sum = sum_in_128_bits(shares)) {
    return *sum > limit;
  }
  Digits numerator;
  Digits denominator{1};
  for (const auto& [value, part, whole] : shares) {
    const auto below = {value.denominator(), part.denominator(), whole.numerator()};
    numerator = times(numerator, below);
    add_multiple(numerator, times(denominator, {value.numerator(), part.numerator()}),
                 whole.denominator());
    denominator = times(denominator, below);
  }
  const Digits sum = times(numerator, {limit.denominator()});
  const Digits most = times(denominator, {limit.numerator()});
  return sum.size() != most.size()
             ? sum.size() > most.size()
             : std::lexicographical_compare(most.rbegin(), most.rend(), sum.rbegin(), sum.rend());
}

}  // namespace lotpack
