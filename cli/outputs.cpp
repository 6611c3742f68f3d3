#include "outputs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <exception>
#include <ostream>

#include "console.hpp"
#include "lotpack/error.hpp"
#include "lotpack/paths.hpp"
#include "stopwatch.hpp"

namespace lotpack::cli {
namespace {

/// With the summary below it, the table then fits a tall window.
constexpr std::size_t kTerminalRows = 24;

constexpr double kSummarySecondsPerOrder = 0.4e-6;
constexpr double kTableSecondsPerRow = 2e-6;

double seconds_per_row(PlanFormat format, const Problem& problem) {
  const auto columns = static_cast<double>(problem.columns().size());
  switch (format) {
    case PlanFormat::csv:
    case PlanFormat::open:
      return 0.3e-6;
    case PlanFormat::json:
      return 0.6e-6;
    case PlanFormat::xlsx:
      return 12e-6 + 3e-6 * columns;
    case PlanFormat::html:
    case PlanFormat::sheets:
      break;
  }
  return 1e-6 + 0.1e-6 * columns;
}

/// An order takes a row for each batch that it fills, and about one and a half for its remainder.
double likely_rows(const Problem& problem, bool compact) {
  double rows = 0;
  for (OrderIndex order = 0; order < problem.order_count(); ++order) {
    const Quantity full = problem.quantity(order) / problem.capacity();
    rows += 1.5 + static_cast<double>(compact ? std::min<Quantity>(full, 1) : full);
  }
  return rows;
}

}  // namespace

Outputs::Outputs(const Request& request, std::span<const Source> inputs)
    : proof_(request.value("proof")),
      options_{.compact = request.is_on("compact")},
      json_(request.is_on("json")) {
  for (const std::string& file : request.values("output")) {
    if (file == "-") {
      prints_plan_ = true;
      continue;
    }
    plan_format(path_named(file));
    check_writable(path_named(file), inputs);
    if (std::ranges::find(files_, file) == files_.end()) {
      files_.push_back(file);
    }
  }
  if (proof_) {
    std::vector<Source> taken(inputs.begin(), inputs.end());
    if (const auto start = request.value("start-from")) {
      taken.push_back(Source::file(path_named(*start)));
    }
    const auto is_proof = [&](const std::string& file) {
      return std::filesystem::absolute(path_named(file)).lexically_normal() ==
             std::filesystem::absolute(path_named(*proof_)).lexically_normal();
    };
    if (*proof_ == "-" || proof_->empty() || std::ranges::any_of(files_, is_proof)) {
      throw InputError("--proof needs a file of its own, such as plan.proof", {.flag = "proof"});
    }
    check_writable(path_named(*proof_), taken);
  }
}

double Outputs::reserve(const Problem& problem) const {
  double seconds = kSummarySecondsPerOrder * problem.order_count();
  if (prints_plan_ || (prints_table() && !output_is_terminal())) {
    seconds += (prints_plan_ ? seconds_per_row(PlanFormat::csv, problem) : kTableSecondsPerRow) *
               likely_rows(problem, options_.compact);
  }
  for (const std::string& file : files_) {
    const PlanFormat format = plan_format(path_named(file));
    const bool compact =
        options_.compact || format == PlanFormat::html || format == PlanFormat::sheets;
    seconds += seconds_per_row(format, problem) * likely_rows(problem, compact);
  }
  return seconds;
}

void Outputs::write(const Problem& problem, const Result& result, Timings seconds) const {
  const Stopwatch clock;
  write_files(problem, result);
  seconds.write = clock.seconds();

  std::ostream& out = standard_output();
  if (json_ && prints_plan_) {
    write_answer(out, problem, result, seconds, options_);
    return;
  }
  if (json_) {
    out << summary_json(problem, result, seconds);
    return;
  }
  if (prints_plan_) {
    write_plan(out, PlanFormat::csv, problem, result, options_);
    return;
  }
  if (prints_table()) {
    write_table(out, problem, result.plan, options_, output_is_terminal() ? kTerminalRows : 0);
    out << '\n';
  }
  out << summary_text(problem, result);
  if (const std::vector<std::string> written = all_files(); !written.empty()) {
    out << printable(fmt::format("Wrote {}", fmt::join(written, ", "))) << '\n';
  }
}

std::vector<std::string> Outputs::all_files() const {
  std::vector<std::string> all = files_;
  all.resize(all.size() + (proof_ ? 1 : 0), proof_.value_or(""));
  return all;
}

/// A file that fails does not cost the user the others, and with them the whole search.
void Outputs::write_files(const Problem& problem, const Result& result) const {
  std::exception_ptr first_failure;
  for (const std::string& file : all_files()) {
    try {
      if (file == proof_) {
        write_file(path_named(file), [&](std::ostream& out) { out << result.proof; });
      } else {
        write_plan(path_named(file), problem, result, options_);
      }
    } catch (const Error& error) {
      if (first_failure) {
        say(fmt::format("lotpack: {}", error.what()));
      } else {
        first_failure = std::current_exception();
      }
    }
  }
  if (first_failure) {
    std::rethrow_exception(first_failure);
  }
}

}  // namespace lotpack::cli
