// The parts that dates are made of. All text is folded.
#pragma once

#include <optional>
#include <string_view>

#include "lotpack/rational.hpp"

namespace lotpack::io {

/// Removes the digits at the start of `text`, up to `most` of them, and returns them.
std::string_view take_digits(std::string_view& text, std::size_t most = std::string_view::npos);

/// From 1 to 12, or 0 if the word is no month's name.
int month_named(std::string_view word);

/// Removes a word such as "pm" from the start of `text`. Says whether it means the afternoon.
std::optional<bool> take_half_of_day(std::string_view& text);

/// Seconds east of UTC, from text such as "+01:00", "z" or "cet". Empty text is 0.
std::optional<int> read_offset(std::string_view text);

/// Seconds after midnight in UTC, from text such as "8:30 pm", "08.30.00.5" or "083000z".
std::optional<Rational> read_clock(std::string_view text, int most_hours = 24);

/// A year of two digits lies between 1970 and 2069.
int full_year(int two_digits);

/// Days since 1970. A week is ISO 8601's, and its days run from Monday, 1, to Sunday, 7.
std::optional<std::int64_t> day_of_date(int year, int month, int day);
std::optional<std::int64_t> day_of_week_date(int year, int week, int weekday);

/// Seconds since 1970, if there is a day.
std::optional<Rational> time_on(std::optional<std::int64_t> day, const Rational& clock);

}  // namespace lotpack::io
