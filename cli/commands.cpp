#include "commands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <ostream>

#include "console.hpp"
#include "lotpack/check.hpp"
#include "lotpack/explain.hpp"
#include "lotpack/inspect.hpp"
#include "lotpack/io.hpp"
#include "lotpack/json.hpp"
#include "lotpack/paths.hpp"
#include "lotpack/solve.hpp"
#include "outputs.hpp"
#include "search_run.hpp"

namespace lotpack::cli {
namespace {

/// The order book that a request names, before it is read.
struct Book {
  explicit Book(const Request& request)
      : orders(Source::file(path_named(request.operands.front()))),
        settings(problem_settings(request.flags)) {}

  [[nodiscard]] std::vector<Source> inputs() const { return input_sources(orders, settings); }

  [[nodiscard]] Problem read() const {
    Problem problem = read_problem(orders, settings);
    warn(problem.warnings());
    return problem;
  }

  [[nodiscard]] WrittenPlan read_its_plan(const std::string& path) const {
    return read_plan(Source::file(path_named(path)), settings.read);
  }

  Source orders;
  ProblemSettings settings;
};

}  // namespace

Exit run_solve(const Request& request) {
  SearchRun run(request);
  const Book book(request);
  const Outputs outputs(request, book.inputs());
  const Problem problem = book.read();
  std::optional<WrittenPlan> first_plan;
  if (const auto path = request.value("start-from")) {
    first_plan = book.read_its_plan(*path);
  }
  const double read = run.seconds();

  SolveOptions options = run.start(outputs.reserve(problem));
  options.start_from = std::move(first_plan);
  options.proof = request.value("proof").has_value();
  const Result result = solve(problem, options);
  run.finish();

  outputs.write(problem, result, {.read = read, .solve = run.seconds() - read});
  return Exit::success;
}

Exit run_what_if(const Request& request) {
  SearchRun run(request);
  const Problem problem = Book(request).read();
  const WhatIf answer = what_if(problem, run.start(0));
  run.finish();
  standard_output() << (request.is_on("json") ? what_if_json(answer) : what_if_text(answer));
  return Exit::success;
}

Exit run_check(const Request& request) {
  const Book book(request);
  const Problem problem = book.read();
  const WrittenPlan plan = book.read_its_plan(request.operands[1]);
  const CheckReport report = check(problem, plan);
  std::optional<BatchCount> bound;
  std::optional<Rational> cost_bound;
  ProofReport proof;
  if (const auto path = request.value("proof")) {
    proof = check_proof(problem, report, read_proof(Source::file(path_named(*path))));
    if (!proof.bound) {
      say(printable(fmt::format("lotpack: {} proves nothing here: {}", *path, proof.fault)));
    }
  }
  if (report.valid() && proof.fault.empty()) {
    const Bounds bounds = lower_bounds(problem, plan, proof.bound);
    bound = bounds.batches;
    cost_bound = bounds.cost;
  }
  standard_output() << (request.is_on("json") ? check_json(problem, report, bound, cost_bound)
                                              : check_text(report, bound, cost_bound));
  return report.valid() && proof.fault.empty() ? Exit::success : Exit::faults;
}

Exit run_tidy(const Request& request) {
  const Stopwatch clock;
  const Book book(request);
  const Outputs outputs(request, book.inputs());
  const Problem problem = book.read();
  const WrittenPlan plan = book.read_its_plan(request.operands[1]);
  const double read = clock.seconds();
  const Result result = tidy(problem, plan);
  outputs.write(problem, result, {.read = read, .solve = clock.seconds() - read});
  return Exit::success;
}

Exit run_explain(const Request& request) {
  const std::string& first = request.operands[1];
  const std::string& second = request.operands[2];
  const Book book(request);
  const Problem problem = read_rules(book.orders, book.settings);
  warn(problem.warnings());
  std::vector<std::string> reasons = explain(problem, first, second);
  std::ostream& out = standard_output();
  if (request.is_on("json")) {
    for (std::string& reason : reasons) {
      reason = json_string(reason);
    }
    out << fmt::format(R"({{"format": 1, "compatible": {}, "reasons": [{}]}})", reasons.empty(),
                       fmt::join(reasons, ", "))
        << '\n';
    return Exit::success;
  }
  out << printable(fmt::format("{} and {} may {}", first, second,
                               reasons.empty() ? "share a batch." : "not share a batch:"))
      << '\n';
  for (const std::string& reason : reasons) {
    out << "  " << printable(reason) << '\n';
  }
  return Exit::success;
}

Exit run_inspect(const Request& request) {
  const Book book(request);
  const Inspection seen = inspect(book.orders, book.settings);
  warn(seen.warnings);
  standard_output() << (request.is_on("json") ? inspection_json(seen) : inspection_text(seen));
  return Exit::success;
}

}  // namespace lotpack::cli
