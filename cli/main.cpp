#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <new>
#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "commands.hpp"
#include "console.hpp"
#include "heap.hpp"
#include "help.hpp"
#include "lotpack/error.hpp"
#include "lotpack/json.hpp"
#include "lotpack/version.hpp"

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
  if (words.front() == "help" || has_switch(words, "--help") || has_switch(words, "-h")) {
    const Command* topic = find_command(words.front() == "help" ? words.back() : words.front());
    standard_output() << (topic == nullptr ? overview_help() : command_help(*topic));
    return Exit::success;
  }

  const Command& command = parse_command(words.front());
  const Request request = parse_request(command, words.subspan(1));
  json = request.is_on("json");
  const std::map<std::string_view, Exit (*)(const Request&)> runners = {
      {"solve", run_solve},     {"check", run_check},     {"tidy", run_tidy},
      {"explain", run_explain}, {"inspect", run_inspect}, {"cover", run_cover},
      {"what-if", run_what_if},
  };
  return runners.at(command.name)(request);
}

std::string place_json(const InputError::Place& place) {
  const auto member = [](std::string_view name, const std::string& text) {
    return text.empty() ? "" : fmt::format(R"(, "{}": {})", name, json_string(text));
  };
  return member("flag", place.flag) + member("file", place.file) +
         (place.row == 0 ? "" : fmt::format(R"(, "row": {})", place.row)) +
         member("column", place.column);
}

std::string shortage_json(const Error& error) {
  const Shortage* shortage = error.shortage();
  if (shortage == nullptr) {
    return "";
  }
  std::string lacks;
  for (const Shortage::Lack& lack : shortage->vessels) {
    lacks += fmt::format(R"({}{{"vessel": {}, "more": {}}})", lacks.empty() ? "" : ", ",
                         lack.vessel.empty() ? "null" : json_string(lack.vessel), lack.more);
  }
  const std::string& open = shortage->open;
  return fmt::format(R"(, "short": [{}])", lacks) +
         (open.empty() ? ""
                       : fmt::format(R"(, "open": {}, "open_orders": {})",
                                     open.find('/') == std::string::npos ? open : json_string(open),
                                     shortage->open_orders));
}

Exit run_and_report(std::span<const std::string> words) {
  bool json = has_switch(words, "--json");
  const auto fail = [&](Exit code, std::string_view kind, std::string_view message,
                        const std::string& members = {}) {
    if (json) {
      standard_output() << fmt::format(
          R"({{"format": 1, "error": {{"kind": "{}", "exit": {}, "message": {}{}}}}})"
          "\n",
          kind, static_cast<int>(code), json_string(message), members);
    }
    standard_output().flush();
    say(fmt::format("lotpack: {}", message));
    return code;
  };

  try {
    const Exit code = dispatch(words, json);
    finish_output();
    return code;
  } catch (const InputError& error) {
    return fail(Exit::bad_input, "input", error.what(), place_json(error.place()));
  } catch (const InfeasibleError& error) {
    return fail(Exit::infeasible, "infeasible", error.what(), shortage_json(error));
  } catch (const Error& error) {
    return fail(Exit::failure, "system", error.what(), shortage_json(error));
  } catch (const std::bad_alloc&) {
    return fail(Exit::failure, "system",
                "out of memory. Allow the process more, or plan the orders in parts");
  } catch (const std::exception& error) {
    return fail(Exit::failure, "system", error.what());
  }
}

}  // namespace
}  // namespace lotpack::cli

int main(int argc, char** argv) {
  lotpack::cli::prepare_heap();
  lotpack::cli::prepare_streams();
  const std::vector<std::string> words(argv + std::min(argc, 1), argv + argc);
  return static_cast<int>(lotpack::cli::run_and_report(words));
}
