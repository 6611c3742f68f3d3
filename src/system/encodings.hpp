#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lotpack::system {

struct Converted {
  /// UTF-8. Unless it is complete, it ends in the first line that the encoding does not allow.
  std::string text;
  bool complete = false;
};

/// Takes iconv's names. Gives nothing if the system does not know the encoding.
std::optional<Converted> convert_to_utf8(std::string_view bytes, const std::string& encoding);

}  // namespace lotpack::system
