#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/settings.hpp"
#include "usage.hpp"

namespace lotpack::cli {

/// What the user asked for: as many operands as the command takes, and only flags that it takes.
struct Request {
  std::vector<std::string> operands;
  /// From the command line and the configuration file together.
  Flags flags;

  [[nodiscard]] std::span<const std::string> values(std::string_view name) const;
  [[nodiscard]] std::optional<std::string> value(std::string_view name) const;
  [[nodiscard]] bool is_on(std::string_view name) const { return value(name) == "true"; }
};

/// These two throw InputError, saying what would work.
const Command& parse_command(std::string_view word);
Request parse_request(const Command& command, std::span<const std::string> words);

}  // namespace lotpack::cli
