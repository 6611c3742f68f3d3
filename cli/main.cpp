#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <ostream>
#include <span>
#include <string>

#include "commands.hpp"
#include "console.hpp"
#include "help.hpp"
#include "licences.hpp"
#include "lotpack/call.hpp"
#include "lotpack/version.hpp"
#include "process/process.hpp"

namespace lotpack::cli {
namespace {

bool has_switch(std::span<const std::string> words, std::string_view name) {
  const auto end = std::ranges::find(words, "--");
  return std::find(words.begin(), end, name) != end;
}

/// Sets `json` if the configuration file asks for it, so that a later error obeys that too.
Exit dispatch(std::span<const std::string> words, bool& json) {
  if (words.empty()) {
    say(overview_help());
    return Exit::bad_input;
  }
  if (has_switch(words, "--version")) {
    standard_output() << "lotpack " << version() << '\n';
    return Exit::success;
  }
  if (has_switch(words, "--licences") || has_switch(words, "--licenses")) {
    for (const char* line : kLicenceLines) {
      standard_output() << line;
    }
    return Exit::success;
  }
  if (words.front() == "help" || has_switch(words, "--help") || has_switch(words, "-h")) {
    const Command* topic = find_command(words.front() == "help" ? words.back() : words.front());
    standard_output() << (topic == nullptr ? overview_help() : command_help(*topic));
    return Exit::success;
  }

  const Command& command = parse_command(words.front());
  const Request request = parse_request(command, words.subspan(1));
  json = request.is_on("json");
  if (request.value("request")) {
    json = true;
    return run_request(command.name, request);
  }
  const std::map<std::string_view, Exit (*)(const Request&)> runners = {
      {"solve", run_solve},     {"check", run_check},     {"tidy", run_tidy},
      {"explain", run_explain}, {"inspect", run_inspect}, {"cover", run_cover},
      {"what-if", run_what_if},
  };
  return runners.at(command.name)(request);
}

Exit run_and_report(std::span<const std::string> words) {
  bool json = has_switch(words, "--json") || has_switch(words, "--request");
  try {
    const Exit code = dispatch(words, json);
    finish_output();
    return code;
  } catch (const std::exception& error) {
    const Answer answer = error_answer(error);
    if (json) {
      standard_output() << answer.json;
    }
    standard_output().flush();
    say(fmt::format("lotpack: {}", answer.message));
    return static_cast<Exit>(answer.exit);
  }
}

}  // namespace

int run_program(std::span<const std::string> words) {
  return static_cast<int>(run_and_report(words));
}

}  // namespace lotpack::cli
