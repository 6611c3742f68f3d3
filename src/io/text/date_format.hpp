// Dates in a form that the user gives, in the notation of strptime. The C library's own depends on
// the locale, and reads weeks without turning them into days.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "lotpack/rational.hpp"

namespace lotpack::io {

/// The format with its shorthands written out. Throws InputError if it is not one.
std::string checked_date_format(const std::string& format);

/// Seconds since 1970. `format` comes from `checked_date_format`.
std::optional<Rational> read_date_in_format(std::string_view text, std::string_view format);

}  // namespace lotpack::io
