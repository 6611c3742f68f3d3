#include <fmt/format.h>

#include <algorithm>

#include "io/summary/row_account.hpp"
#include "io/summary/summary_json.hpp"
#include "io/summary/wording.hpp"
#include "io/write/json_text.hpp"
#include "io/write/plan_file.hpp"
#include "lotpack/io.hpp"
#include "lotpack/summary.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

bool leaves_by_rank(const CheckReport& report) {
  return report.left_orders > 0 && !report.left_by_rank.empty();
}

}  // namespace

std::string check_text(const CheckReport& report, std::optional<BatchCount> lower_bound,
                       const std::optional<Rational>& cost_bound) {
  if (report.valid()) {
    const std::string_view word = report.cost_is_capacity ? "capacity" : "cost";
    const std::string verb = report.cost_is_capacity ? " that use a capacity of " : " that cost ";
    std::string text =
        fmt::format("The plan is valid, with {}{}.\n", io::batches_in_words(report.batches),
                    report.cost ? verb + cost_in_words(*report.cost) : "");
    if (report.costs.size() > 1) {
      text += printable("That is " + io::costs_in_words(report.costs)) + ".\n";
    }
    if (report.left_orders > 0) {
      text +=
          fmt::format("It leaves {} of {}.\n", with_thousands(report.left.value_or(0).to_string()),
                      counted(report.left_orders, "order"));
    }
    // The bounds are on the plans that leave no more, and nothing is known of those that leave
    // less.
    if (leaves_by_rank(report)) {
      return text + "`lotpack solve --start-from` tells whether a plan can leave less.\n";
    }
    if (report.cost && cost_bound) {
      text += fmt::format("The {} bound is {}. {}\n", word, cost_in_words(*cost_bound),
                          io::verdict_on_cost(*report.cost, *cost_bound, word));
    } else if (lower_bound && !report.cost) {
      text += fmt::format("The lower bound is {}. {}\n", *lower_bound,
                          io::verdict_on(report.batches, *lower_bound));
    }
    if (report.mixes) {
      text += fmt::format("Pieces: {}. Mixes under --prefer-together: {}.\n", report.pieces,
                          *report.mixes);
    }
    return text;
  }

  std::string text = fmt::format("The plan has {}.\n", counted(report.faults.size(), "fault"));
  for (auto fault = report.faults.begin(); fault != report.faults.end();) {
    const auto end = std::find_if(fault, report.faults.end(),
                                  [&](const Fault& other) { return other.cause != fault->cause; });
    text += fmt::format("\n{} ({})\n", describe(fault->cause), end - fault);
    for (; fault != end; ++fault) {
      text += fmt::format("  {}{}\n", fault->line > 0 ? fmt::format("row {}: ", fault->line) : "",
                          printable(fault->message));
    }
  }
  return text;
}

std::string check_json(const Problem& problem, const CheckReport& report,
                       std::optional<BatchCount> lower_bound,
                       const std::optional<Rational>& cost_bound) {
  const auto fault_json = [](const Fault& fault) {
    return io::JsonObject()
        .text("cause", to_string(fault.cause))
        .json("row", fault.line > 0 ? fmt::to_string(fault.line) : "null")
        .text("message", fault.message)
        .str();
  };
  io::JsonObject object;
  object.count("format", io::kJsonFormat)
      .json("valid", report.valid() ? "true" : "false")
      .count("batches", report.batches);
  io::add_costs(object, report.cost, cost_bound, report.costs);
  if (report.left) {
    io::add_left(object, *report.left, report.left_by_rank);
  }
  if (report.valid()) {
    object.json("pieces", fmt::to_string(report.pieces));
  }
  if (report.mixes) {
    object.json("mixes", fmt::to_string(*report.mixes));
  }
  if (report.valid() && lower_bound) {
    const bool is_proven =
        !leaves_by_rank(report) &&
        (report.cost ? report.cost == cost_bound : report.batches == *lower_bound);
    object.count("lower_bound", *lower_bound)
        .text("status", to_string(is_proven ? Status::optimal : Status::feasible));
  }
  object.count("orders", problem.order_count())
      .json("faults", io::json_array(report.faults, fault_json))
      .json("rows", io::rows_json(problem.origin(), problem.order_count()))
      .json("skipped", io::skipped_json(problem.origin()))
      .json("warnings", io::json_array(problem.warnings(), io::json_string));
  return object.str() + '\n';
}

}  // namespace lotpack
