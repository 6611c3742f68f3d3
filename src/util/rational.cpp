#include "lotpack/rational.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "lotpack/error.hpp"
#include "util/rational_arithmetic.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

/// Both terms of a number that is read stay at or below 10^37, which leaves room in 128 bits.
constexpr std::int64_t kMostPlaces = 37;
constexpr Wide kTermLimit = Wide{10'000'000'000'000'000'000U} * 1'000'000'000'000'000'000U;

/// The number `digits` * 10^`exponent`.
struct Significand {
  Wide digits = 0;
  std::int64_t exponent = 0;
  /// Whether a digit other than 0 did not fit.
  bool inexact = false;
};

bool take_minus(std::string_view& text) {
  const bool minus = text.starts_with('-');
  if (minus || text.starts_with('+')) {
    text.remove_prefix(1);
  }
  return minus;
}

std::optional<Significand> read_significand(std::string_view text) {
  Significand number;
  bool after_point = false;
  bool any_digit = false;
  for (const char symbol : text) {
    if (symbol == '.' && !after_point) {
      after_point = true;
      continue;
    }
    if (symbol < '0' || symbol > '9') {
      return std::nullopt;
    }
    any_digit = true;
    if (number.digits < kTermLimit / 10) {
      number.digits = number.digits * 10 + (symbol - '0');
      number.exponent -= after_point ? 1 : 0;
    } else {
      number.inexact = number.inexact || symbol != '0';
      number.exponent += after_point ? 0 : 1;
    }
  }
  return any_digit ? std::optional(number) : std::nullopt;
}

std::optional<std::int64_t> read_power(std::string_view text) {
  constexpr std::int64_t kFarOutOfRange = 1'000'000'000'000;
  const bool minus = take_minus(text);
  if (text.empty() || text.find_first_not_of("0123456789") != std::string_view::npos) {
    return std::nullopt;
  }
  std::int64_t power = 0;
  for (const char digit : text) {
    power = std::min(kFarOutOfRange, power * 10 + (digit - '0'));
  }
  return minus ? -power : power;
}

std::optional<Rational> value_of(Significand number, bool minus) {
  for (; number.exponent < -kMostPlaces && number.digits > 0; ++number.exponent) {
    number.inexact = number.inexact || number.digits % 10 != 0;
    number.digits /= 10;
  }
  // A last digit stands in for those that were dropped, so that the number is still seen to need
  // rounding, and does not become zero.
  if (number.inexact && number.digits % 10 == 0) {
    ++number.digits;
  }
  if (number.digits == 0) {
    return Rational();
  }
  Wide denominator = 1;
  for (number.exponent = std::max(number.exponent, -kMostPlaces); number.exponent < 0;
       ++number.exponent) {
    denominator *= 10;
  }
  for (; number.exponent > 0; --number.exponent) {
    if (number.digits > kTermLimit / 10) {
      return std::nullopt;
    }
    number.digits *= 10;
  }
  return Rational(minus ? -number.digits : number.digits, denominator);
}

std::optional<Rational> read_scientific(std::string_view text) {
  const bool minus = take_minus(text);
  const auto mark =
      std::find_if(text.begin(), text.end(), [](char symbol) { return symbol > '9'; });
  std::optional<Significand> number = read_significand({text.begin(), mark});
  if (number && mark != text.end()) {
    const std::optional<std::int64_t> power = read_power({mark + 1, text.end()});
    if (!power || (*mark != 'e' && *mark != 'E')) {
      return std::nullopt;
    }
    number->exponent += *power;
  }
  return number ? value_of(*number, minus) : std::nullopt;
}

/// Compares two fractions that are not negative by their continued fractions.
std::strong_ordering compare_by_quotients(Wide a, Wide a_below, Wide b, Wide b_below) {
  while (a / a_below == b / b_below) {
    a %= a_below;
    b %= b_below;
    if (a == 0 || b == 0) {
      return a <=> b;
    }
    std::swap(a, b_below);
    std::swap(b, a_below);
  }
  return a / a_below <=> b / b_below;
}

/// The shortest decimal for a value that is not negative, if one can be read back exactly.
std::optional<std::string> decimal_text(const Rational& value) {
  Wide power = 1;
  std::size_t places = 0;
  for (; !divides(value.denominator(), power); ++places, power *= 10) {
    if (power == kTermLimit) {
      return std::nullopt;
    }
  }
  Wide digits = 0;
  if (__builtin_mul_overflow(value.numerator(), quotient_of(power, value.denominator()), &digits) ||
      (places > 0 && digits >= kTermLimit)) {
    return std::nullopt;
  }
  std::string text = fits_64_bits(digits) ? fmt::to_string(static_cast<std::int64_t>(digits))
                                          : fmt::format("{}", digits);
  if (places > 0) {
    text.insert(0, places + 1 - std::min(text.size(), places + 1), '0');
    text.insert(text.size() - places, 1, '.');
    text.erase(text.find_last_not_of('0') + 1);
    text.erase(text.find_last_not_of('.') + 1);
  }
  return text;
}

}  // namespace

Rational::Rational(Wide numerator, Wide denominator)
    : numerator_(denominator < 0 ? -numerator : numerator),
      denominator_(denominator < 0 ? -denominator : denominator) {
  if (denominator == 0) {
    throw InputError("a fraction cannot have a denominator of zero");
  }
}

Rational::Rational(std::string_view text) {
  const std::optional<Rational> value = parse(text);
  if (!value) {
    throw InputError(fmt::format(
        "{} is not a number; write a decimal below 1e37 such as 12.5, or a fraction such as 1/3",
        quote_text(text)));
  }
  *this = *value;
}

std::optional<Rational> Rational::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  if (slash == std::string_view::npos) {
    return read_scientific(text);
  }
  const std::optional<Rational> above = read_scientific(text.substr(0, slash));
  const std::optional<Rational> below = read_scientific(text.substr(slash + 1));
  Wide numerator = 0;
  Wide denominator = 0;
  if (!above || !below || below->numerator_ <= 0 ||
      __builtin_mul_overflow(above->numerator_, below->denominator_, &numerator) ||
      __builtin_mul_overflow(above->denominator_, below->numerator_, &denominator)) {
    return std::nullopt;
  }
  return Rational(numerator, denominator);
}

std::string Rational::to_string() const {
  Rational size(numerator_ < 0 ? -numerator_ : numerator_, denominator_);
  std::optional<std::string> text = decimal_text(size);
  if (!text) {
    size = lowest_terms(size);
    text = decimal_text(size);
  }
  if (!text) {
    text = fmt::format("{}/{}", size.numerator_, size.denominator_);
  }
  return numerator_ < 0 ? "-" + *text : std::move(*text);
}

double Rational::to_double() const {
  constexpr Wide kExactInDouble = Wide{1} << 53U;
  if (std::max({numerator_, -numerator_, denominator_}) <= kExactInDouble) {
    return static_cast<double>(numerator_) / static_cast<double>(denominator_);
  }
  return static_cast<double>(static_cast<long double>(numerator_) /
                             static_cast<long double>(denominator_));
}

bool operator==(const Rational& a, const Rational& b) { return std::is_eq(a <=> b); }

std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
  if (a.denominator_ == b.denominator_ || (a.numerator_ < 0) != (b.numerator_ < 0)) {
    return a.numerator_ <=> b.numerator_;
  }
  Wide left = 0;
  Wide right = 0;
  if (!__builtin_mul_overflow(a.numerator_, b.denominator_, &left) &&
      !__builtin_mul_overflow(b.numerator_, a.denominator_, &right)) {
    return left <=> right;
  }
  return a.numerator_ < 0
             ? compare_by_quotients(-b.numerator_, b.denominator_, -a.numerator_, a.denominator_)
             : compare_by_quotients(a.numerator_, a.denominator_, b.numerator_, b.denominator_);
}

}  // namespace lotpack
