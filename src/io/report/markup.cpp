#include "io/report/markup.hpp"

#include <fmt/format.h>

namespace lotpack {

std::string html_text(std::string_view text) {
  constexpr std::string_view kMarkup = "&<>\"'";
  std::string html;
  for (const char letter : text) {
    if (kMarkup.find(letter) != std::string_view::npos) {
      html += fmt::format("&#{};", static_cast<int>(letter));
    } else {
      html += letter;
    }
  }
  return html;
}

std::string script_string(std::string_view text) {
  std::string json = "\"";
  for (const char letter : text) {
    const auto code = static_cast<unsigned char>(letter);
    if (code < ' ' || letter == '"' || letter == '\\' || letter == '<') {
      json += fmt::format("\\u{:04x}", code);
    } else {
      json += letter;
    }
  }
  json += '"';
  return json;
}

}  // namespace lotpack
