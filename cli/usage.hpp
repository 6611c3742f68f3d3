// The commands, as data. The parser, the help, the man page and the shell completion all read
// them here, and the flags from the library's table, so they cannot disagree.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/settings.hpp"

namespace lotpack::cli {

using Topic = FlagSpec::Topic;

struct Command {
  std::string_view name;
  std::vector<std::string_view> operands;
  std::string_view summary;
  std::string_view details;
  std::vector<Topic> topics;
  std::vector<std::string_view> examples;

  [[nodiscard]] bool takes(const FlagSpec& flag) const;
  /// As in "lotpack check ORDERS PLAN".
  [[nodiscard]] std::string synopsis() const;
};

enum class Exit : std::uint8_t { success, faults, bad_input, infeasible, failure };

inline constexpr std::string_view kPurpose =
    "packs orders into as few batches as possible, and bounds how few there can be";

/// The library's flags, and the command's own.
std::span<const FlagSpec> flags();
std::span<const Command> commands();
/// What each exit code means, from 0 up.
std::span<const std::string_view> exit_meanings();
std::string_view heading(Topic topic);
/// As in "--capacity Q".
std::string synopsis(const FlagSpec& flag);

/// Null if there is none of that name.
const FlagSpec* find_flag(std::string_view name);
const Command* find_command(std::string_view name);

}  // namespace lotpack::cli
