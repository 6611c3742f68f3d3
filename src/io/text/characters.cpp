#include "io/text/characters.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <array>
#include <charconv>
#include <cstring>

#include "lotpack/io.hpp"

namespace lotpack::io {

bool is_among(std::string_view word, std::string_view words) {
  if (word.empty() || word.find(' ') != std::string_view::npos) {
    return false;
  }
  for (auto at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) {
      return true;
    }
  }
  return false;
}

std::optional<std::uint64_t> parse_count(std::string_view text) {
  std::uint64_t count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  return error == std::errc() && end == text.data() + text.size() ? std::optional(count)
                                                                  : std::nullopt;
}

std::int32_t take_character(std::string_view& text) {
  utf8proc_int32_t code = static_cast<unsigned char>(text.front());
  utf8proc_ssize_t length = 1;
  if (!is_ascii(text.front())) {
    length = utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                              static_cast<utf8proc_ssize_t>(text.size()), &code);
  }
  text.remove_prefix(length > 0 ? length : 1);
  return length > 0 ? code : -1;
}

void append_character(std::string& text, std::int32_t code) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data()));
}

std::size_t valid_utf8_length(std::string_view text) {
  constexpr std::uint64_t kHighBits = 0x8080'8080'8080'8080U;
  std::string_view rest = text;
  while (!rest.empty()) {
    std::uint64_t eight = kHighBits;
    if (rest.size() >= sizeof eight) {
      std::memcpy(&eight, rest.data(), sizeof eight);
    }
    if ((eight & kHighBits) == 0) {
      rest.remove_prefix(sizeof eight);
    } else if (take_character(rest) < 0) {
      return text.size() - rest.size() - 1;
    }
  }
  return text.size();
}

std::string_view cut_to(std::string_view text, std::size_t bytes) {
  while (bytes > 0 && bytes < text.size() &&
         (static_cast<unsigned char>(text[bytes]) & 0xC0U) == 0x80U) {
    --bytes;
  }
  return text.substr(0, bytes);
}

std::size_t display_width(std::string_view text) {
  std::size_t width = std::ranges::find_if_not(text, is_ascii) - text.begin();
  text.remove_prefix(width);
  while (!text.empty()) {
    const std::int32_t code = take_character(text);
    width += code < 0x80 ? 1 : utf8proc_charwidth(code);
  }
  return width;
}

std::string with_ascii_forms(std::string_view text) {
  constexpr std::int32_t kFullWidthOffset = 0xFEE0;
  std::string plain;
  while (!text.empty()) {
    const std::int32_t code = take_character(text);
    if (code < 0) {
      plain += '?';
    } else if (code >= 0xFF01 && code <= 0xFF5E) {
      plain += static_cast<char>(code - kFullWidthOffset);
    } else if (code == 0x2212) {
      plain += '-';
    } else if (code == 0x2019) {
      plain += '\'';
    } else {
      append_character(plain, utf8proc_category(code) == UTF8PROC_CATEGORY_ZS ? ' ' : code);
    }
  }
  return plain;
}

namespace {

/// Besides controls, these end a line or turn the direction of the text that follows.
bool upsets_a_terminal(std::int32_t code) {
  return (code >= 0x80 && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

}  // namespace
}  // namespace lotpack::io

std::string lotpack::printable(std::string_view text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~'; };
  std::string shown(text.begin(), std::ranges::find_if_not(text, is_plain));
  text.remove_prefix(shown.size());
  while (!text.empty()) {
    const std::string_view before = text;
    const std::int32_t code = io::take_character(text);
    if (code == '\n' || code == '\r' || code == '\t') {
      shown += '\\';
      shown += "tn..r"[code - '\t'];
    } else if (code < 0x20 || code == 0x7F) {
      shown += fmt::format("\\x{:02x}", static_cast<unsigned char>(before.front()));
    } else if (io::upsets_a_terminal(code)) {
      shown += fmt::format("\\u{:04x}", code);
    } else {
      shown += before.substr(0, before.size() - text.size());
    }
  }
  return shown;
}
