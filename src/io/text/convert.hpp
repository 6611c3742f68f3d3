#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace lotpack::io {

struct Converted {
  /// UTF-8, up to the first byte that the encoding does not allow.
  std::string text;
  bool complete = false;
};

/// The name under which iconv reads files that are said to be in `encoding`.
std::string iconv_name(std::string_view encoding);

/// Nothing if iconv does not know the encoding.
std::optional<Converted> convert_to_utf8(std::string_view bytes, const std::string& encoding);

}  // namespace lotpack::io
