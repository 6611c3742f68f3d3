#include "request.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "lotpack/error.hpp"
#include "lotpack/paths.hpp"
#include "split.hpp"
#include "suggest.hpp"

namespace lotpack::cli {
namespace {

const FlagSpec* flag_named_by(std::string_view word) {
  return word.starts_with("--") ? find_flag(word.substr(2, word.find('=') - 2)) : nullptr;
}

/// Without this, "--capacity --whole" would take the second flag as the value of the first.
void require_values(std::span<const std::string> words) {
  for (std::size_t at = 0; at < words.size() && words[at] != "--"; ++at) {
    const FlagSpec* flag = flag_named_by(words[at]);
    if (flag == nullptr || flag->kind == FlagSpec::Kind::toggle) {
      continue;
    }
    const std::size_t equals = words[at].find('=');
    const bool missing = equals != std::string::npos
                             ? equals + 1 == words[at].size()
                             : ++at == words.size() || words[at].empty() || words[at] == "--" ||
                                   flag_named_by(words[at]) != nullptr;
    if (missing) {
      throw InputError(
          fmt::format("--{} needs a value. {}: {}", flag->name, synopsis(*flag), flag->help),
          {.flag = std::string(flag->name)});
    }
  }
}

void reject_leftovers(const Command& command, std::span<const std::string> leftovers) {
  for (const std::string& word : leftovers) {
    if (word.size() > 1 && word.front() == '-') {
      const FlagSpec* meant = likely_flag(word, command);
      throw InputError(fmt::format(
          "unknown flag '{}'.{} 'lotpack {} --help' lists the flags",
          word.substr(0, word.find('=')),
          meant == nullptr ? "" : fmt::format(" Did you mean --{}?", meant->name), command.name));
    }
  }
  if (!leftovers.empty()) {
    throw InputError(fmt::format(
        "'{}' is one word too many for '{}'. Put quotes around a name with spaces, and repeat a "
        "flag to give it another value",
        leftovers.front(), command.synopsis()));
  }
}

void check_flag(const Command& command, const FlagSpec& flag, std::span<const std::string> values) {
  const InputError::Place place{.flag = std::string(flag.name)};
  if (!command.takes(flag)) {
    throw InputError(fmt::format("'lotpack {0}' does not take --{1}. Leave it out; 'lotpack {0} "
                                 "--help' lists the flags",
                                 command.name, flag.name),
                     place);
  }
  for (const std::string& value : values) {
    if (flag.kind == FlagSpec::Kind::toggle && value != "true" && value != "false") {
      throw InputError(fmt::format("--{0} is a switch, and cannot be '{1}'. Give --{0} alone, or "
                                   "--{0}=false",
                                   flag.name, value),
                       place);
    }
    if (value != values.front() && !flag.repeats) {
      throw InputError(fmt::format("--{} is given as both '{}' and '{}'. Give it once", flag.name,
                                   values.front(), value),
                       place);
    }
  }
}

/// A plant keeps one file for all commands, so each takes from it only the flags that it knows.
Flags with_standing_flags(const Command& command, Flags given) {
  const auto config = given.extract("config");
  if (config.empty()) {
    return given;
  }
  Flags standing = read_config(Source::file(path_named(config.mapped().front())));
  std::erase_if(standing, [&](const auto& entry) {
    const FlagSpec* flag = find_flag(entry.first);
    return flag == nullptr || !command.takes(*flag);
  });
  return merge_flags(std::move(standing), given);
}

void require_one_reader_of_input(const SplitLine& line, const Command& command) {
  std::ptrdiff_t readers = 0;
  for (std::size_t at = 0; at < line.operands.size(); ++at) {
    const bool is_file = at == 0 || command.operands[at] == "PLAN";
    readers += is_file && line.operands[at] == "-" ? 1 : 0;
  }
  for (const auto& [name, values] : line.flags) {
    const FlagSpec& flag = *find_flag(name);
    readers += flag.kind == FlagSpec::Kind::path && flag.topic != Topic::output
                   ? std::ranges::count(values, "-")
                   : 0;
  }
  if (readers > 1) {
    throw InputError("'-' is given twice, but standard input holds only one file. Name the other");
  }
}

}  // namespace

std::span<const std::string> Request::values(std::string_view name) const {
  const auto found = flags.find(name);
  return found == flags.end() ? std::span<const std::string>() : found->second;
}

std::optional<std::string> Request::value(std::string_view name) const {
  const std::span<const std::string> all = values(name);
  return all.empty() ? std::nullopt : std::optional(all.back());
}

const Command& parse_command(std::string_view word) {
  if (const Command* command = find_command(word)) {
    return *command;
  }
  std::vector<std::string_view> names;
  for (const Command& command : commands()) {
    names.push_back(command.name);
  }
  const Command* meant = likely_command(word);
  throw InputError(
      fmt::format("unknown command '{}'.{} The first word must be one of: {}", word,
                  meant == nullptr ? "" : fmt::format(" Did you mean {}?", meant->name),
                  fmt::join(names, ", ")));
}

Request parse_request(const Command& command, std::span<const std::string> words) {
  require_values(words);
  SplitLine line = split_line(command, words);
  reject_leftovers(command, line.leftovers);
  for (auto& [name, values] : line.flags) {
    check_flag(command, *find_flag(name), values);
    if (!find_flag(name)->repeats) {
      values.resize(1);
    }
  }
  if (line.operands.size() == 1 && line.operands.front().ends_with(".week.json") &&
      command.takes(*find_flag("request")) && !line.flags.contains("request")) {
    line.flags["request"] = std::exchange(line.operands, {});
  }
  if (line.flags.contains("request")) {
    if (line.flags.contains("proof")) {
      throw InputError("--proof needs the orders in a file of their own, and not in a request",
                       {.flag = "proof"});
    }
    if (!line.operands.empty()) {
      throw InputError(
          fmt::format("the request holds the orders and any plan, so '{}' is one word too many",
                      line.operands.front()),
          {.flag = "request"});
    }
  } else if (line.operands.size() < command.operands.size()) {
    throw InputError(fmt::format("{} is missing from '{}'. For example: {}",
                                 command.operands[line.operands.size()], command.synopsis(),
                                 command.examples.front()));
  }
  require_one_reader_of_input(line, command);
  return {std::move(line.operands), with_standing_flags(command, std::move(line.flags))};
}

}  // namespace lotpack::cli
