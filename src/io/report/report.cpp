// Fills the @@slots@@ of the report's template. The summary is written as HTML, so that a mail
// preview that runs no script still shows it; the script draws the plan view from the data.
#include "io/report/report.hpp"

#include <fmt/format.h>

#include <map>
#include <ostream>

#include "io/embedded.hpp"
#include "io/report/headline.hpp"
#include "io/report/markup.hpp"
#include "io/report/view_data.hpp"
#include "lotpack/version.hpp"

namespace lotpack {

void write_report(std::ostream& out, const Problem& problem, const Result& result,
                  PlanFormat format) {
  const Summary summary = summarise(problem, result);
  const Headline head = headline_of(problem, result, &summary);
  std::map<std::string_view, std::string> slots = {
      {"opens", format == PlanFormat::sheets ? "sheets" : "plan"},
      {"batches", head.batches},
      {"orders", head.orders},
      {"version", std::string(version())},
      {"details", ""},
  };
  for (const SummaryLine& line : summary_lines(problem, result, summary)) {
    slots["details"] +=
        fmt::format("<dt>{}</dt><dd>{}</dd>", html_text(line.label), html_text(line.text));
  }

  // One pass over the template alone, so that a slot's name in a user's text is never filled.
  constexpr std::string_view kMark = "@@";
  std::string_view rest = io::embedded_file("page/report.html");
  for (std::size_t open = rest.find(kMark); open != std::string_view::npos;
       open = rest.find(kMark)) {
    out << rest.substr(0, open);
    rest.remove_prefix(open + kMark.size());
    const std::string_view name = rest.substr(0, rest.find(kMark));
    if (name == "data") {
      write_view_data(out, problem, result, &summary);
    } else {
      out << slots.at(name);
    }
    rest.remove_prefix(name.size() + kMark.size());
  }
  out << rest;
}

}  // namespace lotpack
