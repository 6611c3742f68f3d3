// The commands and their flags, as data. The parser, the help, the man page and the shell
// completion all read these tables, so they cannot disagree.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace lotpack::cli {

enum class Topic : std::uint8_t { problem, reading, search, restart, output, graph, general };

struct Flag {
  Topic topic = Topic::general;
  std::string_view name;
  /// What the help calls its value; empty for a switch.
  std::string_view value;
  std::string_view help;
  /// Words that completion offers, with spaces between them.
  std::string_view choices = {};

  [[nodiscard]] bool takes_path() const {
    return value == "FILE" || value == "PLAN" || value == "DIR";
  }
  /// As in "--capacity Q".
  [[nodiscard]] std::string synopsis() const;
};

struct Command {
  std::string_view name;
  std::vector<std::string_view> operands;
  std::string_view summary;
  std::string_view details;
  std::vector<Topic> topics;
  std::vector<std::string_view> examples;

  [[nodiscard]] bool takes(const Flag& flag) const;
  /// As in "lotpack check ORDERS PLAN".
  [[nodiscard]] std::string synopsis() const;
};

enum class Exit : std::uint8_t { success, faults, bad_input, infeasible, failure };

inline constexpr std::string_view kPurpose =
    "packs orders into as few batches as possible, and bounds how few there can be";

std::span<const Flag> flags();
std::span<const Command> commands();
/// What each exit code means, from 0 up.
std::span<const std::string_view> exit_meanings();
std::string_view heading(Topic topic);

/// Null if there is none of that name.
const Flag* find_flag(std::string_view name);
const Command* find_command(std::string_view name);

}  // namespace lotpack::cli
