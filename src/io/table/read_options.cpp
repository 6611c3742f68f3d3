#include "io/table/read_options.hpp"

#include <algorithm>
#include <limits>

#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "io/text/date_format.hpp"
#include "io/text/decode.hpp"
#include "system/encodings.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Also takes Python's spellings, which users of pandas know.
std::string parse_encoding(const std::string& text) {
  std::string name = iconv_name(text);
  if (is_among(name, "utf8 utf-8 utf_8 utf-8-sig")) {
    return "UTF-8";
  }
  name = name == "latin-1" ? "latin1" : name;
  if (!system::convert_to_utf8("", name)) {
    std::replace(name.begin(), name.end(), '_', '-');
  }
  if (!system::convert_to_utf8("", name)) {
    fail_flag("encoding", text,
              "no such encoding; try utf-8, utf-16, windows-1252, windows-1250, windows-1251, "
              "cp949, gb18030 or cp932");
  }
  return name;
}

char parse_separator(const std::string& text) {
  const std::string name = fold_text(text);
  for (const auto& [names, separator] :
       {std::pair{"comma", ','}, {"semicolon", ';'}, {"tab \\t", '\t'}, {"bar pipe", '|'}}) {
    if (is_among(name, names)) {
      return separator;
    }
  }
  const char c = text.front();
  if (text.size() > 1 || !is_ascii(c) || is_letter(c) || is_digit(c) || c == '"' || c == '\n' ||
      c == '\r') {
    fail_flag("separator", text, "give comma, semicolon, tab, bar, or one punctuation mark");
  }
  return c;
}

char parse_decimal(const std::string& text) {
  const std::string name = fold_text(text);
  if (!is_among(name, ". point dot period , comma")) {
    fail_flag("decimal", text, "give point or comma");
  }
  return is_among(name, ", comma") ? ',' : '.';
}

DateOrder parse_date_order(const std::string& text) {
  const auto found = std::find(kDateOrderNames.begin(), kDateOrderNames.end(), fold_text(text));
  if (found == kDateOrderNames.end()) {
    fail_flag("date-order", text, "give dmy (day first), mdy (month first) or ymd (year first)");
  }
  return static_cast<DateOrder>(found - kDateOrderNames.begin());
}

std::uint32_t parse_header_row(const std::string& text) {
  const std::uint64_t row = parse_count(trim_text(text)).value_or(0);
  if (row == 0 || row > std::numeric_limits<std::uint32_t>::max()) {
    fail_flag("header-row", text, "give the number of the row with the column names, from 1");
  }
  return static_cast<std::uint32_t>(row);
}

template <typename Parse>
auto if_given(const std::string& text, Parse parse) {
  return text.empty() ? std::nullopt : std::optional(parse(text));
}

}  // namespace

ReadOptions parse_read_settings(const ReadSettings& settings) {
  return {.sheet = settings.sheet,
          .encoding = if_given(settings.encoding, parse_encoding).value_or(""),
          .separator = if_given(settings.separator, parse_separator),
          .decimal = if_given(settings.decimal, parse_decimal),
          .date_order = if_given(settings.date_order, parse_date_order),
          .header_row = if_given(settings.header_row, parse_header_row),
          .date_format = if_given(settings.date_format, checked_date_format).value_or("")};
}

}  // namespace lotpack::io
