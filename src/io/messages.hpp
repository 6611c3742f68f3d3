// The parts that error messages and warnings are made of.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "lotpack/error.hpp"

namespace lotpack::io {

using Place = InputError::Place;

/// As in `orders.csv, row 7, column "qty"`. Parts that are not known are left out.
std::string to_text(const Place& place);

/// Throws an InputError whose message opens with the place.
[[noreturn]] void fail(const Place& place, std::string_view message);

/// Throws an InputError about a flag's value.
[[noreturn]] void fail_flag(std::string_view flag, std::string_view value, std::string_view advice);

/// The first `most` items with commas between them, and how many of `total` are not shown.
std::string listed(std::span<const std::string> items, std::size_t most, std::size_t total = 0);

/// As `listed`, with each item in quotes.
std::string listed_in_quotes(std::span<const std::string> items, std::size_t most = 30);

std::string joined(std::span<const std::string> items, std::string_view between);

/// A question such as ` Did you mean "grade"?`, or nothing if no name is close to `typed`.
std::string suggestion(std::string_view typed, std::span<const std::string> names);

}  // namespace lotpack::io
