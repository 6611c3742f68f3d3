#pragma once

#include <string>

#include "usage.hpp"

namespace lotpack::cli {

std::string overview_help();
std::string command_help(const Command& command);

}  // namespace lotpack::cli
