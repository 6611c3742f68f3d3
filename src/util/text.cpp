#include "util/text.hpp"

#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>

namespace lotpack {
namespace {

constexpr std::size_t kMostQuotedCharacters = 60;

struct Character {
  /// Negative for a byte that is not UTF-8.
  utf8proc_int32_t code = -1;
  std::size_t bytes = 1;
};

const utf8proc_uint8_t* bytes_of(std::string_view text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());  // NOLINT(*-reinterpret-cast)
}

bool is_ascii(char byte) { return static_cast<unsigned char>(byte) < 0x80U; }

Character first_character(std::string_view text) {
  if (is_ascii(text.front())) {
    return {text.front(), 1};
  }
  utf8proc_int32_t code = -1;
  const auto bytes =
      utf8proc_iterate(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &code);
  return bytes > 0 ? Character{code, static_cast<std::size_t>(bytes)} : Character{};
}

Character last_character(std::string_view text) {
  std::size_t start = text.size() - 1;
  while (start > 0 && (static_cast<unsigned char>(text[start]) & 0xC0U) == 0x80U) {
    --start;
  }
  const Character found = first_character(text.substr(start));
  return start + found.bytes == text.size() ? found : Character{};
}

bool has_category(utf8proc_int32_t code, std::initializer_list<utf8proc_category_t> categories) {
  return std::find(categories.begin(), categories.end(), utf8proc_category(code)) !=
         categories.end();
}

bool is_unicode_space(utf8proc_int32_t code) {
  if (code < 0x80) {
    return code == ' ' || (code >= '\t' && code <= '\r');
  }
  // Next line, the zero-width space and the byte-order mark come in with pasted cells.
  return code == 0x85 || code == 0x200B || code == 0xFEFF ||
         has_category(code, {UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZL, UTF8PROC_CATEGORY_ZP});
}

void append_escaped(std::string& out, std::string_view bytes, utf8proc_int32_t code) {
  if (code == '\n') {
    out += "\\n";
  } else if (code == '\r') {
    out += "\\r";
  } else if (code == '\t') {
    out += "\\t";
  } else if (code < 0x20 || code == 0x7F) {
    out += fmt::format("\\x{:02x}", static_cast<unsigned char>(bytes.front()));
  } else if (has_category(code, {UTF8PROC_CATEGORY_CC, UTF8PROC_CATEGORY_CF, UTF8PROC_CATEGORY_ZL,
                                 UTF8PROC_CATEGORY_ZP})) {
    out += fmt::format("\\u{:04x}", code);
  } else {
    out += bytes;
  }
}

}  // namespace

std::string_view trim_text(std::string_view text) {
  while (!text.empty() && is_unicode_space(first_character(text).code)) {
    text.remove_prefix(first_character(text).bytes);
  }
  while (!text.empty() && is_unicode_space(last_character(text).code)) {
    text.remove_suffix(last_character(text).bytes);
  }
  return text;
}

std::string fold_text(std::string_view text) {
  text = trim_text(text);
  if (!std::all_of(text.begin(), text.end(), is_ascii)) {
    utf8proc_uint8_t* mapped = nullptr;
    const auto bytes = utf8proc_map(
        bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()), &mapped,
        static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE | UTF8PROC_CASEFOLD));
    const std::unique_ptr<utf8proc_uint8_t, decltype(&std::free)> owner(mapped, &std::free);
    if (bytes >= 0) {
      return {mapped, mapped + bytes};
    }
  }
  std::string folded(text);
  for (char& byte : folded) {
    if (byte >= 'A' && byte <= 'Z') {
      byte = static_cast<char>(byte - 'A' + 'a');
    }
  }
  return folded;
}

std::string quote_text(std::string_view text) { return '"' + printable_text(text) + '"'; }

std::string printable_text(std::string_view text) {
  std::string shown;
  for (std::size_t count = 0; !text.empty() && count < kMostQuotedCharacters; ++count) {
    const Character next = first_character(text);
    append_escaped(shown, text.substr(0, next.bytes), next.code);
    text.remove_prefix(next.bytes);
  }
  return text.empty() ? shown : shown + "...";
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace lotpack
