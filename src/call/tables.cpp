#include "call/tables.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

#include "io/text/characters.hpp"
#include "io/write/json_text.hpp"

namespace lotpack::calls {
namespace {

constexpr std::string_view kBase64 =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr std::size_t kMostNameBytes = 200;

std::string from_base64(const JsonSpan& value) {
  static constexpr auto kDigits = [] {
    std::array<std::uint8_t, 256> digits{};
    digits.fill(64);
    for (std::uint8_t at = 0; at < 64; ++at) {
      digits.at(static_cast<unsigned char>(kBase64[at])) = at;
    }
    return digits;
  }();
  std::string bytes;
  std::uint32_t bits = 0;
  unsigned count = 0;
  for (const char letter : value.text()) {
    const std::uint8_t digit = kDigits.at(static_cast<unsigned char>(letter));
    if (digit < 64) {
      bits = bits << 6U | digit;
      count += 6;
    } else if (letter != '=' && letter != '\n' && letter != '\r') {
      value.refuse("is damaged: it is not base64");
    }
    if (count >= 8) {
      count -= 8;
      bytes += static_cast<char>(bits >> count);
    }
  }
  return bytes;
}

std::string to_base64(std::string_view bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - at);
    std::uint32_t bits = 0;
    for (std::size_t byte = 0; byte < 3; ++byte) {
      bits = bits << 8U | (byte < count ? static_cast<unsigned char>(bytes[at + byte]) : 0U);
    }
    for (std::size_t digit = 0; digit < 4; ++digit) {
      text += digit <= count ? kBase64[bits >> (18 - 6 * digit) & 63U] : '=';
    }
  }
  return text;
}

}  // namespace

Source table_from(const JsonSpan& value, const std::string& name) {
  if (value.is_array()) {
    return Source::bytes(name, std::string(value.written()));
  }
  std::string own_name;
  std::optional<std::string> content;
  bool is_sound = true;
  for (const auto& [key, member] : value.is_object() ? value.members() : JsonSpan::Members()) {
    if (key == "name") {
      own_name = io::cut_to(member.text(), kMostNameBytes);
    } else if (!content && (key == "text" || key == "base64")) {
      content = key == "text" ? member.text() : from_base64(member);
    } else {
      is_sound = false;
    }
  }
  if (!content || !is_sound) {
    value.refuse(R"(must be a list of rows, or a file's content as {"text": ...} or )"
                 R"({"base64": ...}. A request opens no path)");
  }
  return Source::bytes(own_name.empty() ? name : own_name, std::move(*content));
}

std::string file_json(std::string_view name, std::string_view content) {
  io::JsonObject file;
  file.text("name", name);
  if (io::valid_utf8_length(content) == content.size() &&
      content.find('\0') == std::string_view::npos) {
    return file.text("text", content).str();
  }
  return file.json("base64", '"' + to_base64(content) + '"').str();
}

}  // namespace lotpack::calls
