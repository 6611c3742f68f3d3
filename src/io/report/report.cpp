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
#include "lotpack/summary.hpp"
#include "lotpack/version.hpp"

namespace lotpack {
namespace {

std::string report_count(BatchCount count) {
  std::string digits = std::to_string(count);
  const std::size_t sign = count < 0 ? 1 : 0;
  for (std::size_t at = digits.size(); at > 3 + sign; at -= 3) {
    digits.insert(at - 3, ",");
  }
  return digits;
}

std::string report_count(BatchCount count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", report_count(count), count == 1 ? one : many);
}

std::string report_amount(const Problem& problem, Wide amount) {
  const std::string& unit = problem.origin().unit;
  return problem.format(amount) + (unit.empty() ? "" : " " + unit);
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
  std::vector<std::string> rules = {"capacity " + report_amount(problem, problem.capacity())};
  rules.insert(rules.end(), problem.rules().begin(), problem.rules().end());
  return rules;
}

std::string report_surplus_note(const Problem& problem, const Summary& summary) {
  const std::string note =
      problem.min_fill() == 0 ? "no minimum fill is set" : "added to reach the minimum fill";
  return summary.excess == 0 ? note
                             : fmt::format("{}; rounding up to a step adds {}", note,
                                           report_amount(problem, summary.excess));
}

/// The slots that hold text, which is not yet escaped.
std::map<std::string_view, std::string> report_texts(const Problem& problem,
                                                     const Summary& summary) {
  const BatchCount gap = summary.batches - summary.lower_bound;
  return {
      {"source", report_source(problem.origin())},
      {"batches", report_count(summary.batches, "batch", "batches")},
      {"orders", report_count(problem.order_count(), "order", "orders")},
      {"status", gap == 0 ? "Proven optimal" : "At most " + report_count(gap) + " from optimal"},
      {"verdict", summary.verdict},
      {"saved", report_count(summary.saved)},
      {"unconsolidated", report_count(summary.unconsolidated)},
      {"bound", report_count(summary.lower_bound)},
      // Rounded down, so that 100% means full.
      {"fill", fmt::format("{:g}%", std::floor(summary.fill * 1000) / 10)},
      {"planned", report_amount(problem, summary.planned)},
      {"surplus", report_amount(problem, summary.surplus)},
      {"surplus_note", report_surplus_note(problem, summary)},
      {"version", std::string(version())},
  };
}

}  // namespace

void write_report(std::ostream& out, const Problem& problem, const Result& result) {
  const Summary summary = summarise(problem, result);
  std::map<std::string_view, std::string> slots = {
      {"rules", report_items(report_rules(problem))},
      {"warnings", report_items(problem.warnings())},
      {"details", report_details(summary_lines(problem, result, summary))},
  };
  for (const auto& [name, text] : report_texts(problem, summary)) {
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
