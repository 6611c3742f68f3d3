// Keeps users' text as text, in HTML and in the JSON that a script element holds.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace lotpack {

/// Safe in an element and in a quoted attribute.
std::string html_text(std::string_view text);

/// A JSON string with no "<" in it, so that it can neither close a script nor open a comment.
std::string script_string(std::string_view text);

/// A JSON array of `item(0)` to `item(count - 1)`, each of which is JSON already.
template <typename Item>
std::string script_array(std::size_t count, const Item& item) {
  std::string json = "[";
  for (std::size_t at = 0; at < count; ++at) {
    if (at > 0) {
      json += ',';
    }
    json += item(at);
  }
  json += ']';
  return json;
}

}  // namespace lotpack
