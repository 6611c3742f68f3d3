// The one file that knows CLI11, which is slow to compile. It converts no value, since it would
// read 010 as 8, wrap -1 and accept nan.
#include "split.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include "lotpack/error.hpp"

namespace lotpack::cli {

SplitLine split_line(const Command& command, std::span<const std::string> words) {
  CLI::App app;
  app.set_help_flag();
  app.allow_extras();
  // Or on Windows /data/orders.csv would be a flag.
  app.allow_windows_style_options(false);
  for (const std::string_view operand : command.operands) {
    app.add_option(std::string(operand));
  }
  for (const FlagSpec& flag : flags()) {
    const std::string name = std::string("--").append(flag.name);
    (flag.kind == FlagSpec::Kind::toggle ? app.add_flag(name) : app.add_option(name))->take_all();
  }

  try {
    app.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    throw InputError(error.what());
  }

  SplitLine line;
  for (const CLI::Option* option : app.get_options()) {
    if (option->get_positional()) {
      line.operands.insert(line.operands.end(), option->results().begin(), option->results().end());
    } else if (!option->results().empty()) {
      line.flags[option->get_lnames().front()] = option->results();
    }
  }
  line.leftovers = app.remaining();
  std::erase(line.leftovers, "--");
  return line;
}

}  // namespace lotpack::cli
