// Characters, without the C locale.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace lotpack::io {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_letter(char c) { return is_lower(c) || is_upper(c); }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80U; }

inline bool all_digits(std::string_view text) {
  return !text.empty() && std::all_of(text.begin(), text.end(), is_digit);
}
inline bool has_digit(std::string_view text) {
  return std::any_of(text.begin(), text.end(), is_digit);
}

/// Whether `word` is in `words`, a list with a space between its entries.
bool is_among(std::string_view word, std::string_view words);

/// Removes `prefix` from the start of `text`, if it is there.
inline bool take(std::string_view& text, std::string_view prefix) {
  const bool found = text.starts_with(prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

/// Digits alone, with a value that fits.
std::optional<std::uint64_t> parse_count(std::string_view text);

/// Removes the first character of UTF-8 text, which is not empty, and returns its code point.
/// A byte that starts no character is removed alone, and gives a negative code.
std::int32_t take_character(std::string_view& text);

void append_character(std::string& text, std::int32_t code);

/// The length of the longest start of `text` that is valid UTF-8.
std::size_t valid_utf8_length(std::string_view text);

/// `text` cut to at most `bytes` bytes, between two characters.
std::string_view cut_to(std::string_view text, std::size_t bytes);

/// The columns that printable text takes on a terminal.
std::size_t display_width(std::string_view text);

/// Full-width forms, the minus sign, and typographic spaces and apostrophes as ASCII.
std::string with_ascii_forms(std::string_view text);

}  // namespace lotpack::io
