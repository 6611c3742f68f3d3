#include "lotpack/call.hpp"

#include <fmt/format.h>

#include <chrono>
#include <map>
#include <new>
#include <sstream>

#include "call/desk.hpp"
#include "call/reading.hpp"
#include "io/table/file_content.hpp"
#include "io/write/json_text.hpp"
#include "io/write/plan_file.hpp"
#include "lotpack/io.hpp"
#include "lotpack/search_options.hpp"
#include "lotpack/solve.hpp"
#include "util/text.hpp"

namespace lotpack::calls {
namespace {

std::string answer_object(const std::string& members) {
  return fmt::format("{{\"format\": {}, {}}}\n", io::kJsonFormat, members);
}

void add_shortage(io::JsonObject& fields, const Shortage& shortage) {
  fields.json("short", io::json_array(shortage.vessels, [](const Shortage::Lack& lack) {
                return io::JsonObject()
                    .json("vessel", lack.vessel.empty() ? "null" : json_string(lack.vessel))
                    .count("more", lack.more)
                    .str();
              }));
  if (!shortage.open.empty()) {
    fields.json("open", io::json_number(shortage.open)).count("open_orders", shortage.open_orders);
  }
}

/// The questions that the command has too, and the page's own form of a solve.
class Caller {
 public:
  Caller(std::string_view text, const CallOptions& options)
      : options_(options), request_(text, options.name) {
    request_.override_with(options.flags, options.find);
  }

  Answer answer() {
    static const std::map<std::string_view, std::string (*)(const Request&)> without_search = {
        {"about", answer_about},     {"example", answer_example}, {"open", answer_open},
        {"preview", answer_preview}, {"order", answer_order},     {"explain", answer_explain},
        {"view", answer_view},       {"places", answer_places},   {"export", answer_export}};
    const std::string ask = options_.ask.empty() ? request_.text_of("ask") : options_.ask;
    if (const auto quick = without_search.find(ask); quick != without_search.end()) {
      return {answer_object(quick->second(request_))};
    }
    if (ask.empty() || ask == "solve" || ask == "replan") {
      return {solved(ask == "replan")};
    }
    if (ask == "what-if") {
      const Problem problem = problem_of(request_, Draft(plan_of(request_)), Locks::kept, false);
      request_.flags.erase("change-cost");
      return {what_if_json(what_if(problem, search()))};
    }
    if (ask != "check") {
      request_.require("ask").refuse(fmt::format(
          "is {}, which lotpack does not answer. Ask solve, check or what-if", quote_text(ask)));
    }
    return checked();
  }

 private:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  /// For a search that starts now. The time limit is that of the whole call.
  [[nodiscard]] SolveOptions search() const {
    SolveOptions options = search_options(request_.flags);
    if (options.time_limit) {
      options.time_limit = std::max(0.0, *options.time_limit - seconds());
    }
    options.on_progress = options_.on_progress;
    options.stop = options_.stop;
    return options;
  }

  std::string solved(bool as_a_view) {
    const Draft draft(plan_of(request_));
    const Problem problem = problem_of(request_, draft, Locks::kept, false);
    std::optional<WrittenPlan> start;
    if (const auto named = request_.flags.find("start-from"); named != request_.flags.end()) {
      start = read_plan(request_.list(named->second.back()), request_.settings().read);
    } else if (!draft.batches.empty() && request_.text_of("afresh") != "true") {
      start = draft.written();
    } else if (request_.text_of("lotpack") == "week") {
      // A week keeps this setting also while it has no plan to start from.
      request_.flags.erase("change-cost");
    }
    const double read = seconds();
    SolveOptions options = search();
    options.start_from = std::move(start);
    const Result result = solve(problem, options);
    if (as_a_view) {
      return answer_object(fmt::format(R"("stopped_by": "{}", {})", to_string(result.stopped_by),
                                       solved_view(request_, draft, problem, result)));
    }
    Timings spent{.read = read, .solve = seconds() - read};
    if (options_.on_result) {
      options_.on_result(problem, result);
      spent.write = seconds() - read - spent.solve;
    }
    std::ostringstream out;
    write_answer(out, problem, result, spent, {.compact = request_.is_on("compact")});
    return out.str();
  }

  [[nodiscard]] Answer checked() const {
    std::ignore = request_.require("plan");
    const WrittenPlan plan = plan_of(request_);
    const Problem problem = problem_of(request_, Draft(plan), Locks::kept, false);
    const CheckReport report = check(problem, plan);
    if (!report.valid()) {
      return {check_json(problem, report, std::nullopt), 1};
    }
    const Bounds bounds = lower_bounds(problem, plan);
    return {check_json(problem, report, bounds.batches, bounds.cost)};
  }

  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  const CallOptions& options_;
  Request request_;
};

}  // namespace
}  // namespace lotpack::calls

namespace lotpack {

Answer call(std::string_view request, const CallOptions& options) {
  try {
    return calls::Caller(request, options).answer();
  } catch (const std::exception& error) {
    return error_answer(error);
  }
}

Answer call(const Source& request, CallOptions options) {
  try {
    options.name = request.name() == "-" ? options.name : request.name();
    return call(io::content_of(request).text, options);
  } catch (const std::exception& error) {
    return error_answer(error);
  }
}

Answer error_answer(const std::exception& error) {
  const auto* input = dynamic_cast<const InputError*>(&error);
  const bool is_infeasible = dynamic_cast<const InfeasibleError*>(&error) != nullptr;
  Answer answer{
      .json = {},
      .exit = input != nullptr ? 2
              : is_infeasible  ? 3
                               : 4,
      .message = dynamic_cast<const std::bad_alloc*>(&error) != nullptr
                     ? "out of memory. Allow the process more, or plan the orders in parts"
                     : error.what()};
  io::JsonObject fields;
  fields.text("kind", input != nullptr ? "input"
                      : is_infeasible  ? "infeasible"
                                       : "system")
      .count("exit", answer.exit)
      .text("message", answer.message);
  const InputError::Place place = input != nullptr ? input->place() : InputError::Place();
  const auto add = [&](std::string_view key, const std::string& text) {
    if (!text.empty()) {
      fields.text(key, text);
    }
  };
  add("flag", place.flag);
  add("file", place.file);
  if (place.row > 0) {
    fields.count("row", place.row);
  }
  add("column", place.column);
  if (const auto* own = dynamic_cast<const Error*>(&error);
      own != nullptr && own->shortage() != nullptr) {
    calls::add_shortage(fields, *own->shortage());
  }
  answer.json = calls::answer_object("\"error\": " + fields.str());
  return answer;
}

}  // namespace lotpack
