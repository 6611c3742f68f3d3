#include "io/write/json_text.hpp"

#include <fmt/format.h>

#include "io/text/characters.hpp"

namespace lotpack::io {
namespace {

/// Controls, and the marks that break a line or turn its direction.
bool disturbs_a_terminal(std::int32_t code) {
  return code < 0x20 || (code >= 0x7F && code <= 0x9F) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

}  // namespace

void append_json_string(std::string& json, std::string_view text) {
  json += '"';
  while (!text.empty()) {
    if (const char c = text.front(); c >= ' ' && c <= '~') {
      if (c == '"' || c == '\\') {
        json += '\\';
      }
      json += c;
      text.remove_prefix(1);
    } else if (const std::int32_t code = take_character(text); disturbs_a_terminal(code)) {
      json += fmt::format("\\u{:04x}", code < 0 ? 0xFFFD : code);
    } else {
      append_character(json, code);
    }
  }
  json += '"';
}

std::string json_number(std::string_view exact) {
  return exact.find('/') == std::string_view::npos ? std::string(exact) : json_string(exact);
}

}  // namespace lotpack::io

std::string lotpack::json_string(std::string_view text) {
  std::string json;
  io::append_json_string(json, text);
  return json;
}
