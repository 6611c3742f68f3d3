// Fills the @@slots@@ of the report's template. The answer is written as HTML, so that a mail
// preview that runs no script still shows it; the script draws the rest from the data.
#include "io/report/report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <map>
#include <ostream>

#include "io/report/markup.hpp"
#include "io/report/report_data.hpp"
#include "io/report/report_template.hpp"
#include "io/summary/wording.hpp"
#include "lotpack/summary.hpp"
#include "lotpack/version.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

std::string report_count(BatchCount count) { return io::with_thousands(std::to_string(count)); }

std::string report_count(BatchCount count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", report_count(count), count == 1 ? one : many);
}

std::string report_amount(const Problem& problem, Wide amount) {
  const std::string& unit = problem.origin().unit;
  return io::with_thousands(problem.format(amount)) + (unit.empty() ? "" : " " + unit);
}

/// Without its folder, which the reader of a mailed report has no business knowing.
std::string report_source(const Origin& origin) {
  const std::string file = std::filesystem::path(origin.file).filename().string();
  return origin.sheet.empty() ? file : fmt::format("{}, sheet {}", file, origin.sheet);
}

std::string report_items(std::span<const std::string> items) {
  std::string html;
  for (const std::string& item : items) {
    html += fmt::format("<li>{}</li>", html_text(item));
  }
  return html;
}

std::string report_details(const std::vector<SummaryLine>& lines) {
  std::string html;
  for (const SummaryLine& line : lines) {
    html += fmt::format("<dt>{}</dt><dd>{}</dd>", html_text(line.label), html_text(line.text));
  }
  return html;
}

std::vector<std::string> report_rules(const Problem& problem) {
  std::vector<std::string> rules = {
      problem.vessels().empty() ? "capacity " + report_amount(problem, problem.capacity())
                                : report_count(std::ssize(problem.vessels()), "vessel", "vessels")};
  rules.insert(rules.end(), problem.rules().begin(), problem.rules().end());
  rules.push_back(io::order_limit_in_words(problem.orders_per_batch()));
  return rules;
}

std::string report_surplus_note(const Problem& problem, const Summary& summary) {
  const std::string note =
      !problem.has_min_fill() ? "no minimum fill is set" : "added to reach the minimum fill";
  return summary.excess == 0 ? note
                             : fmt::format("{}; rounding up to a step adds {}", note,
                                           report_amount(problem, summary.excess));
}

std::string report_vessels(const Problem& problem, const Summary& summary) {
  std::string rows;
  for (std::size_t at = 0; at < problem.vessels().size(); ++at) {
    const Vessel& vessel = problem.vessels()[at];
    const BatchCount batches = summary.vessel_batches[at];
    if (batches > 0 || problem.vessels().size() <= 8) {
      rows += fmt::format("<tr><th><bdi>{}</bdi></th><td>{}</td><td>{}{}</td><td>{}</td></tr>",
                          html_text(vessel.name), io::with_thousands(vessel.capacity.to_string()),
                          report_count(batches),
                          vessel.count ? " of " + report_count(*vessel.count) : "",
                          io::cost_in_words(summary.vessel_costs[at]));
    }
  }
  return rows.empty()
             ? rows
             : R"(<table class="vessels"><tr><th>Vessel</th><th>Capacity</th><th>Batches</th><th>Cost</th></tr>)" +
                   rows + "</table>";
}

std::vector<std::string> report_warnings(const Problem& problem, const Result& result) {
  std::vector<std::string> warnings(problem.warnings().begin(), problem.warnings().end());
  if (const auto saved = result.saved_without_order_limit) {
    warnings.insert(warnings.begin(), io::default_limit_in_words(*saved));
  }
  return warnings;
}

/// The slots that hold text, which is not yet escaped.
std::map<std::string_view, std::string> report_texts(const Problem& problem, const Result& result,
                                                     const Summary& summary) {
  const Rational cost = result.cost.value_or(summary.batches);
  const Rational bound = result.cost_bound.value_or(summary.lower_bound);
  const auto shown = [](const Rational& value) { return io::with_thousands(value.to_string()); };
  const std::string gap = shown(exact_difference(cost, bound).value_or(0));
  const std::string word(io::cost_word(problem));
  const bool has_cost = result.cost && !word.empty();
  const bool shows_open = problem.has_tolerance() && !problem.has_min_fill();
  std::string fill_note = report_amount(problem, summary.planned) + " planned in all";
  for (std::size_t at = 0; at < summary.limit_fills.size(); ++at) {
    fill_note += fmt::format("; {} {:g}%", problem.limit_names()[at],
                             std::floor(summary.limit_fills[at] * 1000) / 10);
  }
  return {
      {"source", report_source(problem.origin())},
      {"batches", report_count(summary.batches, "batch", "batches")},
      {"orders", report_count(problem.order_count(), "order", "orders")},
      {"status", cost == bound ? "Proven optimal"
                               : "At most " + gap +
                                     (has_cost ? " above the least " + word : " from optimal")},
      {"verdict", summary.verdict},
      {"first_title", !has_cost        ? "Batches saved"
                      : word == "cost" ? "Cost"
                                       : "Capacity used"},
      {"first", has_cost ? shown(cost) : report_count(summary.saved)},
      {"first_note", has_cost
                         ? "of all batches"
                         : "of " + report_count(summary.unconsolidated) + " with no batch shared"},
      {"bound", shown(bound)},
      {"bound_note", has_cost ? "no plan can cost less" : "no plan can have fewer batches"},
      // Rounded down, so that 100% means full.
      {"fill", fmt::format("{:g}%", std::floor(summary.fill * 1000) / 10)},
      {"fill_note", fill_note},
      {"last_title", shows_open ? "Open" : "Surplus"},
      {"last", report_amount(problem, shows_open ? summary.open : summary.surplus)},
      {"last_note", shows_open
                        ? "of " + report_count(std::ssize(summary.open_orders), "order", "orders") +
                              ", within the tolerance"
                        : report_surplus_note(problem, summary)},
      {"version", std::string(version())},
  };
}

}  // namespace

void write_report(std::ostream& out, const Problem& problem, const Result& result,
                  PlanFormat /*format*/) {
  const Summary summary = summarise(problem, result);
  std::map<std::string_view, std::string> slots = {
      {"rules", report_items(report_rules(problem))},
      {"warnings", report_items(report_warnings(problem, result))},
      {"vessels", report_vessels(problem, summary)},
      {"details", report_details(summary_lines(problem, result, summary))},
  };
  for (const auto& [name, text] : report_texts(problem, result, summary)) {
    slots[name] = html_text(text);
  }

  // One pass over the template alone, so that a slot's name in a user's text is never filled.
  constexpr std::string_view kMark = "@@";
  std::string_view rest = report_template();
  for (std::size_t open = rest.find(kMark); open != std::string_view::npos;
       open = rest.find(kMark)) {
    out << rest.substr(0, open);
    rest.remove_prefix(open + kMark.size());
    const std::string_view name = rest.substr(0, rest.find(kMark));
    if (name == "data") {
      write_report_data(out, problem, result, summary);
    } else {
      out << slots.at(name);
    }
    rest.remove_prefix(name.size() + kMark.size());
  }
  out << rest;
}

}  // namespace lotpack
