// One number as people write it: "1.234,5 t", "1 200", "2e3", "48 1/2" or "60-".
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lotpack/rational.hpp"

namespace lotpack::io {

struct NumberText {
  /// The value if the decimal mark is a point, and if it is a comma. Either may be impossible.
  std::optional<Rational> with_point;
  std::optional<Rational> with_comma;
  std::string unit;

  [[nodiscard]] bool is_number() const { return with_point || with_comma; }
};

NumberText read_number(std::string_view text);
/// The same, but the unit may also come first, as in "$400" and "EUR 400".
NumberText read_money(std::string_view text);

/// Whether the text has the shape of a unit, as "kg", "m3" and "%" have.
bool can_be_unit(std::string_view text);

/// A finite number as programs write it.
std::optional<double> parse_double(std::string_view text);

/// Whether `rounded`, as it was written, could be `exact` shown with fewer digits.
bool is_rounding_of(const Rational& rounded, long double exact);

long double approximate(const Rational& value);

}  // namespace lotpack::io
