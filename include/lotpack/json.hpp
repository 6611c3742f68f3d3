#pragma once

#include <string>
#include <string_view>

namespace lotpack {

/// `text` as a JSON string, in quotes and safe for a terminal. A byte that is not UTF-8 becomes
/// U+FFFD. It is a valid string of TOML too.
std::string json_string(std::string_view text);

}  // namespace lotpack
