#pragma once

#include <span>
#include <string>
#include <vector>

#include "lotpack/settings.hpp"
#include "usage.hpp"

namespace lotpack::cli {

/// A command line taken apart, with every value still text and nothing yet judged.
struct SplitLine {
  std::vector<std::string> operands;
  Flags flags;
  /// Unknown flags and surplus operands.
  std::vector<std::string> leftovers;
};

/// Splits the words after the command's name. Throws InputError if the last flag lacks its value.
SplitLine split_line(const Command& command, std::span<const std::string> words);

}  // namespace lotpack::cli
