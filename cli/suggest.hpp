#pragma once

#include <string_view>

#include "usage.hpp"

namespace lotpack::cli {

/// What the user most likely meant by a word that names nothing, or null.
const FlagSpec* likely_flag(std::string_view word, const Command& command);
const Command* likely_command(std::string_view word);

}  // namespace lotpack::cli
