// The one table of flags. The command's parser, help, man page and completion, configuration
// files, Python's keywords and the page's server all read it.
#include <algorithm>
#include <array>

#include "io/config/flag_target.hpp"
#include "lotpack/paths.hpp"
#include "lotpack/settings.hpp"

namespace lotpack {
namespace {

struct FlagRow {
  FlagSpec::Topic topic = FlagSpec::Topic::general;
  std::string_view name;
  std::string_view placeholder;
  io::FlagTarget target;
  std::string_view help;
  std::string_view choices = {};
};

constexpr auto kFlagRows = [] {
  using enum FlagSpec::Topic;
  using io::kInto, io::kPath, io::kPaths, io::kToggle, io::kValue;
  return std::to_array<FlagRow>({
      {problem, "capacity", "Q", kInto<&ProblemSettings::capacity>,
       "the most that a batch holds, such as 250, 0.5 or 1/3"},
      {problem, "vessels", "FILE", kInto<&ProblemSettings::vessels>,
       "in place of the capacity: a table of batch sizes, with costs and counts"},
      {problem, "vessel-for", "COL", kInto<&ProblemSettings::vessel_for>,
       "a vessel with values in this column, as dry or dry,chilled, takes only orders with one"},
      {problem, "vessel-when", "FROM:UNTIL", kInto<&ProblemSettings::vessel_when>,
       "a vessel with a date takes only orders whose range holds it; either end may be left out"},
      {problem, "vessel-among", "COL", kInto<&ProblemSettings::vessel_among>,
       "an order may use only the vessels that this column lists; an empty cell means any"},
      {problem, "vessel-column", "ROLE=COL", kInto<&ProblemSettings::vessel_column>,
       "the vessels' column for vessel, capacity, cost, count, min fill or a rule, if it is "
       "unusual"},
      {problem, "vessel-where", "COL=V", kInto<&ProblemSettings::vessel_where>,
       "use only the vessels with this value; also with !=, <, <=, > or >="},
      {problem, "vessel-count", "N", kInto<&ProblemSettings::vessel_count>,
       "the count of a vessel that gives none; 1 where each row is one truck"},
      {problem, "batch-cost", "C", kInto<&ProblemSettings::batch_cost>,
       "with a capacity: what a batch costs; 1 by default"},
      {problem, "most-batches", "N", kInto<&ProblemSettings::most_batches>,
       "with a capacity: there can be only this many batches"},
      {problem, "farthest", "COL", kInto<&ProblemSettings::farthest>,
       "a vessel's cost per distance is paid on the largest value of this column in a batch"},
      {problem, "cost-per", "COL=P", kInto<&ProblemSettings::cost_per>,
       "each value in a batch after the first, such as a stop or a colour, costs P"},
      {problem, "leave-cost", "COL", kInto<&ProblemSettings::leave_cost>,
       "an order may be left at this cost; one with an empty cell must be planned"},
      {problem, "leave-rest", "", kInto<&ProblemSettings::leave_rest>,
       "plan as much as the vessels can take, and list what is left"},
      {problem, "priority", "COL[=A,B]", kInto<&ProblemSettings::priority>,
       "the same, rank by rank: the smallest value, earliest date or first word is left least"},
      {problem, "min-load", "Q|P%", kInto<&ProblemSettings::min_load>,
       "no batch is lighter than this amount, or this share of its capacity"},
      {problem, "limit", "COL=Q", kInto<&ProblemSettings::limit>,
       "a further capacity, such as volume: the column adds up to at most Q in a batch"},
      {problem, "orders-per-batch", "K", kInto<&ProblemSettings::orders_per_batch>,
       "1, 2 (the default), 3 and so on, or unlimited", "1 2 3 4 unlimited"},
      {problem, "id", "COL", kInto<&ProblemSettings::id>,
       "the column of ids, if its name is unusual; A,B joins two columns"},
      {problem, "quantity", "COL", kInto<&ProblemSettings::quantity>,
       "the column of quantities, if its name is unusual"},
      {problem, "same", "COL", kInto<&ProblemSettings::same>,
       "orders in a batch have equal values"},
      {problem, "within", "COL=T", kInto<&ProblemSettings::within>,
       "their values are at most T apart; for dates, 7d or 4h"},
      {problem, "overlap", "LOW:HIGH", kInto<&ProblemSettings::overlap>,
       "their ranges, from column LOW to column HIGH, meet"},
      {problem, "near", "LAT,LON=D", kInto<&ProblemSettings::near>,
       "their places, in degrees, are at most D apart, such as 50km, 30mi or 800m"},
      {problem, "allow", "COL=FILE", kInto<&ProblemSettings::allow>,
       "their values are equal, or listed together in the file"},
      {problem, "pairs", "FILE", kInto<&ProblemSettings::pairs>,
       "only the listed pairs of orders may share a batch"},
      {problem, "conflicts", "FILE", kInto<&ProblemSettings::conflicts>,
       "the listed pairs of orders may not share a batch"},
      {problem, "distinct", "COL=N", kInto<&ProblemSettings::distinct>,
       "a batch has at most N different values, such as stops or colours"},
      {problem, "together", "COL", kInto<&ProblemSettings::together>,
       "orders with one value lie uncut in one batch, wherever one batch could hold them"},
      {problem, "whole", "", kInto<&ProblemSettings::whole>, "never cut an order"},
      {problem, "whole-if", "COL", kInto<&ProblemSettings::whole_if>,
       "never cut the orders that are marked in this column"},
      {problem, "units", "COL", kInto<&ProblemSettings::units>,
       "a row is this many equal units, which are never cut; its amounts are those of one"},
      {problem, "totals", "", kInto<&ProblemSettings::totals>,
       "with units: a row's amounts are those of all its units together"},
      {problem, "most-pieces", "N", kInto<&ProblemSettings::most_pieces>,
       "an order lies in at most N batches, unless it needs more; 1 cuts only what does not fit"},
      {problem, "at-least", "P%|COL", kInto<&ProblemSettings::at_least>,
       "an order is complete at this share or amount, and the rest only fills room"},
      {problem, "tolerance", "P%|COL", kInto<&ProblemSettings::tolerance>,
       "an order may fall short by this share; bare numbers are per cent"},
      {problem, "min-piece", "Q", kInto<&ProblemSettings::min_piece>,
       "no piece is below Q, unless it is the whole order"},
      {problem, "step", "Q", kInto<&ProblemSettings::step>,
       "pieces are multiples of Q, and quantities round up to one"},
      {problem, "min-fill", "Q", kInto<&ProblemSettings::min_fill>,
       "a lighter batch is topped up with surplus, which is kept small"},
      {problem, "lock", "PLAN", kInto<&ProblemSettings::lock>,
       "these batches stay as they are, with their numbers"},
      {problem, "made", "PLAN", kInto<&ProblemSettings::made>,
       "these batches are done and out of the order book; they keep their numbers and use up "
       "counts"},
      {problem, "prefer-together", "COL", kInto<&ProblemSettings::prefer_together>,
       "at equal cost, prefer fewer different values in each batch"},
      {problem, "even", "", kInto<&ProblemSettings::even>,
       "at equal cost, prefer a lighter fullest batch, and then the next"},
      {problem, "number-by", "COL", kInto<&ProblemSettings::number_by>,
       "number new batches by their smallest value, such as the due date"},

      {problem, "show", "COL", kInto<&ProblemSettings::show>,
       "carry this column of the order book into the plan"},

      {reading, "sheet", "NAME", kInto<&ReadSettings::sheet>,
       "a workbook's sheet; by default the first with an order table"},
      {reading, "skip-invalid", "", kInto<&ProblemSettings::skip_invalid>,
       "plan around unreadable rows, and list them"},
      {reading, "encoding", "NAME", kInto<&ReadSettings::encoding>,
       "the text's encoding, such as windows-1250",
       "utf-8 utf-16 windows-1250 windows-1251 windows-1252 cp949 gb18030 shift_jis"},
      {reading, "separator", "MARK", kInto<&ReadSettings::separator>,
       "between cells: comma, semicolon, tab or bar", "comma semicolon tab bar"},
      {reading, "decimal", "MARK", kInto<&ReadSettings::decimal>,
       "the decimal mark: point or comma", "point comma"},
      {reading, "date-order", "ORDER", kInto<&ReadSettings::date_order>,
       "of day, month and year: dmy, mdy or ymd", "dmy mdy ymd"},
      {reading, "date-format", "F", kInto<&ReadSettings::date_format>,
       "any other form of date, in the notation of strptime, such as %y%m%d"},
      {reading, "header-row", "N", kInto<&ReadSettings::header_row>,
       "the row that names the columns, counted from 1"},
      {reading, "where", "COL=V", kInto<&ReadSettings::where>,
       "plan only the rows with this value; also with !=, and for numbers and dates <, <=, > or "
       ">="},
      {reading, "fill-down", "COL", kInto<&ReadSettings::fill_down>,
       "an empty cell in this column means the value above it"},
      {reading, "convert-to", "UNIT", kInto<&ReadSettings::convert_to>,
       "bring the quantities to this unit, exactly; the capacity is in it", "t kg g lb m3 l ml m"},

      {search, "method", "M", kValue,
       "auto (the default), matching, halves, set-cover, greedy or interval",
       "auto matching halves set-cover greedy interval"},
      {search, "time-limit", "S", kValue,
       "for the whole command: seconds, a time such as 5m, or none to run to a proof", "none"},
      {search, "work-limit", "N", kValue,
       "a count of work, for runs that repeat exactly; if neither limit is given, a default one "
       "applies, worth about ten seconds"},
      {search, "gap", "P%", kValue,
       "end once the plan is proven within this share of the best, such as 1%"},
      {search, "threads", "N", kValue, "all cores by default; the plan does not depend on it"},
      {search, "seed", "N", kValue, "of the random choices; 0 by default"},
      {restart, "start-from", "PLAN", kPath, "a plan to improve on; orders may have changed since"},
      {restart, "change-cost", "C", kValue,
       "change a batch of that plan only where it saves more than C, in batches or in cost"},

      {output, "output", "FILE", kPaths,
       "write the plan as .csv, .json, .xlsx or .html, load sheets as .sheets.html, or what is not "
       "planned as .open.csv; - prints CSV, or adds the plan to --json; may repeat; with none, "
       "print a table"},
      {output, "compact", "", kToggle, "state identical batches once, with a repeat count"},
      {graph, "write-instance", "DIR", kPath, "save the order book that the graph becomes"},

      {general, "json", "", kToggle, "print one JSON object on standard output, and nothing else"},
      {general, "quiet", "", kToggle, "show no progress; warnings and errors still appear"},

      {proof, "proof", "FILE", kPath,
       "a proof of the bound, which solve writes, and lotpack-verify and check verify"},
  });
}();

}  // namespace

std::span<const FlagSpec> known_flags() {
  static constexpr auto kSpecs = [] {
    std::array<FlagSpec, kFlagRows.size()> specs{};
    std::ranges::transform(kFlagRows, specs.begin(), [](const FlagRow& row) {
      return FlagSpec{row.name,        row.target.kind, row.target.repeats, row.topic,
                      row.placeholder, row.help,        row.choices};
    });
    return specs;
  }();
  return kSpecs;
}

Flags merge_flags(Flags standing, const Flags& given) {
  if (given.contains("capacity") || given.contains("vessels")) {
    standing.erase("capacity");
    standing.erase("vessels");
  }
  if (given.contains("capacity")) {
    for (const char* name :
         {"vessel-column", "vessel-where", "vessel-count", "vessel-when", "vessel-among"}) {
      standing.erase(name);
    }
  }
  if (given.contains("vessels")) {
    standing.erase("batch-cost");
    standing.erase("most-batches");
  }
  if (given.contains("at-least") || given.contains("tolerance")) {
    standing.erase("at-least");
    standing.erase("tolerance");
  }
  if (given.contains("leave-cost")) {
    standing.erase("leave-rest");
    standing.erase("priority");
  }
  const auto rest = given.find("leave-rest");
  if (given.contains("priority") ||
      (rest != given.end() && rest->second != std::vector<std::string>{"false"})) {
    standing.erase("leave-cost");
  }
  for (const auto& [name, values] : given) {
    standing[name] = values;
  }
  return standing;
}

ProblemSettings problem_settings_with(const Flags& flags, const SourceFinder& find) {
  ProblemSettings settings;
  for (const FlagRow& row : kFlagRows) {
    const auto found = flags.find(row.name);
    if (row.target.store != nullptr && found != flags.end() && !found->second.empty()) {
      row.target.store({row.name, found->second, find}, settings);
    }
  }
  return settings;
}

ProblemSettings problem_settings(const Flags& flags) {
  return problem_settings_with(
      flags, [](const std::string& name) { return Source::file(path_named(name)); });
}

}  // namespace lotpack
