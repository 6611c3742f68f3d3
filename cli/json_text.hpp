#pragma once

#include <string>
#include <string_view>

namespace lotpack::cli {

/// `text` as a JSON string. Bytes that are not UTF-8 become the replacement character.
std::string json_text(std::string_view text);

}  // namespace lotpack::cli
