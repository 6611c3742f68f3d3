#include <fmt/format.h>

#include <ostream>

#include "commands.hpp"
#include "console.hpp"
#include "lotpack/call.hpp"
#include "lotpack/paths.hpp"
#include "outputs.hpp"
#include "search_run.hpp"

namespace lotpack::cli {

Exit run_request(std::string_view command, Request request) {
  // It can only have come from a settings file.
  request.flags.erase("proof");
  const Source file = Source::file(path_named(*request.value("request")));
  const Outputs outputs(request, input_sources(file, problem_settings(request.flags)));
  CallOptions options{
      .ask = std::string(command), .flags = request.flags, .find = [](const std::string& name) {
        return Source::file(path_named(name));
      }};
  std::optional<SearchRun> run;
  if (command != "check") {
    const SolveOptions watched = run.emplace(request).start(0);
    options.on_progress = watched.on_progress;
    options.stop = watched.stop;
  }
  options.on_result = [&](const Problem& problem, const Result& result) {
    run->finish();
    warn(problem.warnings());
    outputs.write_files(problem, result);
  };
  const Answer answer = call(file, options);
  run.reset();
  standard_output() << answer.json << std::flush;
  if (!answer.message.empty()) {
    say(fmt::format("lotpack: {}", answer.message));
  }
  return static_cast<Exit>(answer.exit);
}

}  // namespace lotpack::cli
