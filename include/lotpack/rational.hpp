#pragma once

#include <compare>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>

#include "lotpack/types.hpp"

namespace lotpack {

/// An exact number, as a user writes it. Floating point does not convert to one.
class Rational {
 public:
  constexpr Rational() = default;

  template <std::integral Integer>
  constexpr Rational(Integer value) : numerator_(value) {}  // NOLINT(*-explicit-*)

  /// Throws InputError if `denominator` is zero.
  Rational(Wide numerator, Wide denominator);

  /// Reads "12", "-0.25", "1.5e3" or "1/3". Throws InputError on anything else.
  explicit Rational(std::string_view text);

  /// As the constructor from text, but returns nothing where that throws.
  static std::optional<Rational> parse(std::string_view text);

  /// The two terms need not be in lowest form. The denominator is positive.
  [[nodiscard]] constexpr Wide numerator() const { return numerator_; }
  [[nodiscard]] constexpr Wide denominator() const { return denominator_; }

  /// The shortest decimal where one is exact, and otherwise a fraction in lowest terms.
  [[nodiscard]] std::string to_string() const;

  /// For display only.
  [[nodiscard]] double to_double() const;

  friend bool operator==(const Rational& a, const Rational& b);
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b);

 private:
  Wide numerator_ = 0;
  Wide denominator_ = 1;
};

}  // namespace lotpack
