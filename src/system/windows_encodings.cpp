// Windows has no iconv, but the same tables, which it knows by number.
#ifdef _WIN32

#include <windows.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <map>

#include "system/encodings.hpp"

namespace lotpack::system {
namespace {

/// In small letters, and without dashes.
std::string bare_name(std::string_view encoding) {
  std::string name;
  for (const unsigned char letter : encoding) {
    if (letter != '-' && letter != '_') {
      name += static_cast<char>(std::tolower(letter));
    }
  }
  return name;
}

/// 0 if there is none.
UINT code_page_of(const std::string& name) {
  static const std::map<std::string, UINT> named = {{"ascii", 20127},
                                                    {"usascii", 20127},
                                                    {"latin1", 28591},
                                                    {"latin2", 28592},
                                                    {"latin5", 28599},
                                                    {"latin9", 28605},
                                                    {"koi8r", 20866},
                                                    {"koi8u", 21866},
                                                    {"tis620", 874},
                                                    {"iso885911", 874},
                                                    {"eucjp", 20932},
                                                    {"euckr", 949},
                                                    {"uhc", 949},
                                                    {"johab", 1361},
                                                    {"gb2312", 936},
                                                    {"gbk", 936},
                                                    {"big5", 950},
                                                    {"macintosh", 10000},
                                                    {"mac", 10000},
                                                    {"macuk", 10017},
                                                    {"macis", 10079},
                                                    {"utf8", CP_UTF8},
                                                    {"maccyrillic", 10007},
                                                    {"gb18030", 54936},
                                                    {"maccentraleurope", 10029}};
  if (const auto found = named.find(name); found != named.end()) {
    // GBK is the older part of GB 18030, and serves where that is not installed.
    return found->second == 54936 && IsValidCodePage(54936) == 0 ? 936 : found->second;
  }
  for (const std::string_view family : {"cp", "windows", "ibm", "iso8859"}) {
    const char* end = name.data() + name.size();
    UINT number = 0;
    if (name.starts_with(family) &&
        std::from_chars(name.data() + family.size(), end, number).ptr == end && number > 0) {
      return family == "iso8859" ? 28590 + number : number;
    }
  }
  return 0;
}

/// Fails at half a pair of surrogates.
bool append_utf8(std::string& text, std::wstring_view line) {
  const std::size_t start = text.size();
  text.resize(start + 3 * line.size());
  const int size =
      WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, line.data(), static_cast<int>(line.size()),
                          text.data() + start, static_cast<int>(3 * line.size()), nullptr, nullptr);
  text.resize(start + size);
  return size > 0;
}

/// Windows does not say where it failed, so it gets a line at a time.
Converted from_code_page(std::string_view bytes, UINT page) {
  // It reads the gaps of its own pages as control characters, which hides a wrong encoding.
  const bool has_gaps = page == 874 || (page >= 1250 && page <= 1258);
  const auto is_gap = [&](wchar_t letter) { return has_gaps && letter >= 0x80 && letter < 0xA0; };
  Converted result{.complete = true};
  std::wstring line;
  while (!bytes.empty() && result.complete) {
    const auto size = static_cast<int>(std::min(bytes.find_first_of("\r\n"), bytes.size() - 1) + 1);
    line.resize(size);
    line.resize(
        MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(), size, line.data(), size));
    result.complete = std::ranges::none_of(line, is_gap) && append_utf8(result.text, line);
    bytes.remove_prefix(size);
  }
  return result;
}

/// UTF-16 or UTF-32, whose units have `width` bytes.
Converted from_units(std::string_view bytes, std::size_t width, bool is_big_endian) {
  Converted result{.complete = true};
  std::wstring line;
  while (bytes.size() >= width && result.complete) {
    char32_t unit = 0;
    for (std::size_t at = 0; at < width; ++at) {
      unit = unit << 8U | static_cast<unsigned char>(bytes[is_big_endian ? at : width - 1 - at]);
    }
    bytes.remove_prefix(width);
    if (unit > 0xFFFF) {
      line += static_cast<wchar_t>(0xD7C0 + (unit >> 10U));
    }
    line += static_cast<wchar_t>(unit > 0xFFFF ? 0xDC00 + (unit & 0x3FFU) : unit);
    result.complete = unit <= 0x10FFFF;
    if (result.complete && (unit == '\n' || unit == '\r' || bytes.size() < width)) {
      result.complete = append_utf8(result.text, line);
      line.clear();
    }
  }
  result.complete = result.complete && bytes.empty();
  return result;
}

}  // namespace

std::optional<Converted> convert_to_utf8(std::string_view bytes, const std::string& encoding) {
  const std::string name = bare_name(encoding);
  for (const std::size_t width : {2, 4}) {
    const std::string plain = width == 2 ? "utf16" : "utf32";
    if (name == plain || name == plain + "le" || name == plain + "be") {
      return from_units(bytes, width, name.ends_with("be"));
    }
  }
  const UINT page = code_page_of(name);
  return IsValidCodePage(page) != 0 ? std::optional(from_code_page(bytes, page)) : std::nullopt;
}

}  // namespace lotpack::system

#endif
