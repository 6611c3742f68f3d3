#include "call/desk.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>
#include <utility>

#include "call/known.hpp"
#include "call/moves.hpp"
#include "call/tables.hpp"
#include "io/report/view_data.hpp"
#include "io/write/json_text.hpp"
#include "lotpack/io.hpp"
#include "lotpack/paths.hpp"
#include "lotpack/solve.hpp"
#include "solve/quick_bounds.hpp"

namespace lotpack::calls {
namespace {

constexpr std::size_t kMostListedFaults = 50;

std::string view_members(const Problem& problem, const Draft& draft, const Result& result,
                         const std::string& known, std::span<const Fault> faults) {
  std::ostringstream view;
  const std::optional<Summary> summary =
      faults.empty() ? std::optional(summarise(problem, result)) : std::nullopt;
  write_view_data(view, problem, result, summary ? &*summary : nullptr);
  const auto fault_json = [](const Fault& fault) {
    // An order's total is the fault of no one batch.
    const bool has_batch = fault.line > 0 && fault.cause != Fault::Cause::wrong_total;
    return io::JsonObject()
        .text("cause", to_string(fault.cause))
        .text("batch", has_batch ? std::to_string(fault.line) : "")
        .text("message", fault.message)
        .str();
  };
  return io::JsonObject()
      .json("plan", draft.json())
      .json("known", known)
      .text("batches", std::to_string(result.plan.batch_count()))
      .json("cost", result.cost ? json_string(cost_to_string(*result.cost)) : "null")
      .count("fault_count", faults.size())
      .json("faults",
            io::json_array(faults.first(std::min(faults.size(), kMostListedFaults)), fault_json))
      .json("view", view.str())
      .members();
}

/// Throws InputError if the plan has faults.
Known evaluated(const Request& request, const Problem& problem, const Draft& draft,
                const WrittenPlan& plan, Locks locks) {
  Result result = evaluate(problem, plan, {});
  if (std::optional<Known> known = known_of(request, problem, draft)) {
    Result& found = known->result;
    // Bounds that the plan refutes were not this problem's.
    if (result.cost ? found.cost_bound && found.cost_bound <= result.cost
                    : !found.cost_bound && found.lower_bound <= result.plan.batch_count()) {
      found.plan = std::move(result.plan);
      found.lower_bound = std::min(found.lower_bound, found.plan.batch_count());
      found.unconsolidated = result.unconsolidated;
      found.cost = result.cost;
      return std::move(*known);
    }
  }
  // No bound on the cost holds while less might be left.
  if (result.ranks_are_proven) {
    result = evaluate_with_bounds(problem, plan);
  }
  std::string json = known_json(request, draft, result, locks);
  return {std::move(result), std::move(json)};
}

/// A marked batch keeps them, and has a fault until the user decides.
void drop_cancelled_orders(const Request& request, const Problem& problem, Draft& draft) {
  std::set<std::string_view> cancelled;
  for (const OrderEdit& edit : request.edits) {
    if (edit.cancels && !problem.find(edit.order)) {
      cancelled.insert(edit.order);
    }
  }
  for (auto& [number, rows] : draft.batches) {
    if (!request.marks.has(number)) {
      std::erase_if(rows,
                    [&](const WrittenPlan::Row& row) { return cancelled.contains(row.order); });
    }
  }
  std::erase_if(draft.batches, [](const auto& batch) { return batch.second.empty(); });
}

/// With identical batches in a row as one entry again.
Plan with_runs_joined(const Problem& problem, const Plan& plan) {
  Plan joined;
  Batch run{.repeat = 0};
  for (const Batch batch : plan) {
    if (batch.number == run.number + run.repeat && batch.vessel == run.vessel &&
        std::ranges::equal(batch.pieces, run.pieces) &&
        problem.is_locked(batch) == problem.is_locked(run)) {
      run.repeat += batch.repeat;
    } else {
      joined.add_batch(std::exchange(run, batch));
    }
  }
  joined.add_batch(run);
  return joined;
}

/// With each table under its own name. Plans are no settings.
std::string settings_file(const Request& request) {
  Flags flags = request.flags;
  for (const FlagSpec& spec : known_flags()) {
    const auto found = flags.find(spec.name);
    if (found == flags.end()) {
      continue;
    }
    if (spec.placeholder == "PLAN") {
      flags.erase(found);
      continue;
    }
    for (std::string& text : found->second) {
      for (const std::string& name : named_tables({{found->first, {text}}})) {
        text = text.substr(0, text.size() - name.size()) + request.list(name).name();
      }
    }
  }
  return write_config(flags);
}

}  // namespace

std::string solved_view(const Request& request, const Draft& before, const Problem& problem,
                        const Result& result) {
  Draft draft(to_written(problem, result.plan));
  Result shown = result;
  shown.plan = draft.drawable(problem);
  if (shown.plan.piece_count() != result.plan.piece_count()) {
    shown.plan = result.plan;
  }
  draft.batches.merge(before.only(request.marks.gone).batches);
  return view_members(problem, draft, shown, known_json(request, draft, result, Locks::kept), {});
}

std::string answer_view(const Request& request) {
  Draft draft(plan_of(request));
  // A lock on an order that has changed would refuse the very view in which it can be lifted.
  Problem problem = problem_of(request, draft, Locks::ignored, true);
  drop_cancelled_orders(request, problem, draft);
  if (const std::optional<JsonSpan> move = request.find("move")) {
    apply_move(problem, draft, request.marks, *move);
    if (move->find("quantity")) {
      problem = problem_of(request, draft, Locks::ignored, true);
    }
  }
  const WrittenPlan plan = draft.written();
  const CheckReport report = check(problem, plan);
  if (report.valid()) {
    const Known known = evaluated(request, problem, draft, plan, Locks::ignored);
    return view_members(problem, draft, known.result, known.json, {});
  }
  Result faulty;
  faulty.plan = draft.drawable(problem);
  if (problem.has_costs()) {
    faulty.cost = problem.cost(faulty.plan);
  }
  const std::optional<Known> known = known_of(request, problem, draft);
  return view_members(problem, draft, faulty, known ? known->json : "null", report.faults);
}

std::string answer_places(const Request& request) {
  const Draft draft(plan_of(request));
  return places_json(problem_of(request, draft, Locks::ignored, false), draft, request.marks,
                     request.require("piece"));
}

std::string answer_export(const Request& request) {
  const std::string name = request.require("as").text();
  if (name.ends_with(".toml")) {
    return io::JsonObject().json("file", file_json(name, settings_file(request))).members();
  }
  const PlanFormat format = plan_format(path_named(name));
  const Draft draft(plan_of(request));
  const Problem problem = problem_of(request, draft, Locks::kept, true);
  Result result = evaluated(request, problem, draft, draft.written(), Locks::kept).result;
  result.plan = with_runs_joined(problem, result.plan);
  std::ostringstream file;
  write_plan(file, format, problem, result, {.compact = request.is_on("compact")});
  return io::JsonObject().json("file", file_json(name, file.str())).members();
}

}  // namespace lotpack::calls
