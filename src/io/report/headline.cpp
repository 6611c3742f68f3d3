#include "io/report/headline.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/summary/wording.hpp"
#include "lotpack/paths.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

std::string report_count(BatchCount count) { return with_thousands(std::to_string(count)); }

std::string report_count(BatchCount count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", report_count(count), count == 1 ? one : many);
}

std::string report_amount(const Problem& problem, Wide amount) {
  const std::string& unit = problem.origin().unit;
  return with_thousands(problem.format(amount)) + (unit.empty() ? "" : " " + unit);
}

/// Without its folder, which the reader of a mailed report has no business knowing.
std::string report_source(const Origin& origin) {
  const std::string file = path_named(origin.file).filename().string();
  return origin.sheet.empty() ? file : fmt::format("{}, sheet {}", file, origin.sheet);
}

std::vector<std::string> report_rules(const Problem& problem) {
  std::vector<std::string> rules = {
      problem.vessels().empty() ? "capacity " + report_amount(problem, problem.capacity())
                                : report_count(std::ssize(problem.vessels()), "vessel", "vessels")};
  rules.insert(rules.end(), problem.rules().begin(), problem.rules().end());
  rules.push_back(io::order_limit_in_words(problem.orders_per_batch()));
  return rules;
}

std::vector<std::string> report_warnings(const Problem& problem, const Result& result) {
  std::vector<std::string> warnings(problem.warnings().begin(), problem.warnings().end());
  if (const auto saved = result.saved_without_order_limit) {
    warnings.insert(warnings.begin(), io::default_limit_in_words(*saved));
  }
  return warnings;
}

/// Rounded down, so that 100% means full.
std::string report_percent(double share) {
  return fmt::format("{:g}%", std::floor(share * 1000 + 1e-9) / 10);
}

void add_amount_figures(Headline& head, const Problem& problem, const Summary& summary) {
  std::string note = report_amount(problem, summary.planned) + " planned";
  for (std::size_t at = 0; at < summary.limit_fills.size(); ++at) {
    note +=
        fmt::format("; {} {}", problem.limit_names()[at], report_percent(summary.limit_fills[at]));
  }
  head.figures.push_back({"Fill", report_percent(summary.fill), note});
  if (summary.open > 0) {
    head.figures.push_back(
        {"Not planned", report_amount(problem, summary.open),
         "of " + report_count(std::ssize(summary.open_orders), "order", "orders")});
  }
  if (problem.has_min_fill()) {
    head.figures.push_back(
        {"Surplus", report_amount(problem, summary.surplus), "to reach the minimum fill"});
  }
  if (summary.excess > 0) {
    head.figures.push_back(
        {"Rounding", report_amount(problem, summary.excess), "added to reach a step"});
  }
}

}  // namespace

Headline headline_of(const Problem& problem, const Result& result, const Summary* summary) {
  Headline head{.source = report_source(problem.origin()),
                .batches = report_count(result.plan.batch_count(), "batch", "batches"),
                .orders = report_count(problem.order_count(), "order", "orders"),
                .status = "Breaks a rule",
                .verdict = {},
                .figures = {},
                .rules = report_rules(problem),
                .warnings = report_warnings(problem, result)};
  const std::string word(io::cost_word(problem));
  const bool has_cost = result.cost && !word.empty();
  if (has_cost) {
    head.figures.push_back({word == "cost" ? "Cost" : "Capacity used", cost_in_words(*result.cost),
                            summary != nullptr && summary->costs.size() > 1
                                ? io::costs_in_words(summary->costs)
                                : "in all"});
  }
  if (summary == nullptr) {
    return head;
  }
  const Rational cost = result.cost.value_or(summary->batches);
  const Rational bound = result.cost_bound.value_or(summary->lower_bound);
  const std::string gap = cost_in_words(exact_difference(cost, bound).value_or(0));
  head.status = result.status() == Status::optimal ? "Proven optimal"
                : !result.ranks_are_proven         ? "Less might be left"
                : has_cost ? fmt::format("At most {} above the least {}", gap, word)
                           : fmt::format("At most {} from optimal", gap);
  head.verdict = summary->verdict;
  if (!has_cost) {
    head.figures.push_back(
        {"Batches saved", report_count(summary->saved),
         "of " + report_count(summary->unconsolidated) + " with no batch shared"});
  }
  if (result.ranks_are_proven) {
    head.figures.push_back({"Lower bound", cost_in_words(bound),
                            has_cost ? "no plan can cost less" : "no plan can have fewer batches"});
  }
  add_amount_figures(head, problem, *summary);
  return head;
}

}  // namespace lotpack
