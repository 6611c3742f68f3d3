#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>

#include "commands.hpp"
#include "console.hpp"
#include "lotpack/cover.hpp"
#include "lotpack/io.hpp"
#include "lotpack/paths.hpp"
#include "search_run.hpp"

namespace lotpack::cli {
namespace {

/// For building the problem before the search, and recovering the cover after it.
constexpr double kCoverSecondsPerEdge = 0.5e-6;

std::string cover_json(const CoverResult& cover, const Timings& seconds) {
  return fmt::format(
      R"({{"format": 1, "size": {}, "lower_bound": {}, "status": "{}", "stopped_by": "{}", )"
      R"("method": "{}", "batches": {}, "seconds": {{"read": {:.3f}, "solve": {:.3f}}}, )"
      R"("vertices": [{}]}})"
      "\n",
      cover.size(), cover.lower_bound, to_string(cover.status()),
      to_string(cover.solved.stopped_by), to_string(cover.solved.method),
      cover.solved.plan.batch_count(), seconds.read, seconds.solve,
      fmt::join(cover.vertices, ", "));
}

std::string cover_text(const CoverResult& cover) {
  return fmt::format(
      "size         {}\n"
      "lower_bound  {}\n"
      "status       {}\n"
      "stopped_by   {}\n"
      "vertices     {}\n",
      cover.size(), cover.lower_bound, to_string(cover.status()),
      to_string(cover.solved.stopped_by), fmt::join(cover.vertices, " "));
}

}  // namespace

Exit run_cover(const Request& request) {
  SearchRun run(request);
  const CoverGraph graph = read_graph(path_named(request.operands.front()));
  if (const auto folder = request.value("write-instance")) {
    const std::string command = write_cover_instance(graph, path_named(*folder));
    if (!request.is_on("quiet")) {
      say(fmt::format("Saved the instance. To solve it: {}", command));
    }
  }
  const double read = run.seconds();

  const auto edges = static_cast<BatchCount>(graph.edges().size());
  const CoverResult cover =
      solve_cover(graph, run.start(kCoverSecondsPerEdge * static_cast<double>(edges),
                                   {.name = "vertices", .offset = -2 * edges}));
  run.finish();

  const Timings seconds{.read = read, .solve = run.seconds() - read};
  standard_output() << (request.is_on("json") ? cover_json(cover, seconds) : cover_text(cover));
  return Exit::success;
}

}  // namespace lotpack::cli
