#include "help.hpp"

#include <fmt/format.h>

namespace lotpack::cli {
namespace {

constexpr std::size_t kHelpWidth = 80;

/// `label`, then `text` in lines that all start at column `margin`.
std::string hanging(std::string_view label, std::size_t margin, std::string_view text) {
  std::string out = label.size() < margin || label.empty()
                        ? fmt::format("{:<{}}", label, margin)
                        : fmt::format("{}\n{:{}}", label, "", margin);
  while (margin + text.size() > kHelpWidth) {
    const std::size_t space = text.rfind(' ', kHelpWidth - margin);
    if (space == std::string_view::npos) {
      break;
    }
    out += fmt::format("{}\n{:{}}", text.substr(0, space), "", margin);
    text.remove_prefix(space + 1);
  }
  return out.append(text).append("\n");
}

}  // namespace

std::string overview_help() {
  std::string out = hanging("", 0, fmt::format("lotpack {}.", kPurpose));
  out += "\nUsage:\n";
  for (const Command& command : commands()) {
    out += hanging(fmt::format("  {}", command.synopsis()), 30, command.summary);
  }
  out += hanging("  lotpack COMMAND --help", 30, "list a command's flags");
  out += hanging("  lotpack --version", 30, "show the version");
  out += hanging("  lotpack --licences", 30, "show the licences of what is in this program");
  out += "\nExamples:\n";
  for (const Command& command : commands()) {
    for (const std::string_view example : command.examples) {
      out += fmt::format("  {}\n", example);
    }
  }
  out += "\nExit codes:\n";
  for (std::size_t code = 0; code < exit_meanings().size(); ++code) {
    out += fmt::format("  {}  {}\n", code, exit_meanings()[code]);
  }
  return out;
}

std::string command_help(const Command& command) {
  std::string out = fmt::format("Usage: {} [flags]\n\n", command.synopsis());
  out += hanging("", 0, command.details);
  out += "\nExamples:\n";
  for (const std::string_view example : command.examples) {
    out += fmt::format("  {}\n", example);
  }
  std::string_view section;
  for (const FlagSpec& flag : flags()) {
    if (!command.takes(flag)) {
      continue;
    }
    if (heading(flag.topic) != section) {
      section = heading(flag.topic);
      out += fmt::format("\n{}:\n", section);
    }
    out += hanging(fmt::format("  {}", synopsis(flag)), 24, flag.help);
  }
  return out;
}

}  // namespace lotpack::cli
