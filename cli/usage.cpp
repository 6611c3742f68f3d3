#include "usage.hpp"

#include <algorithm>
#include <array>

namespace lotpack::cli {

std::span<const Flag> flags() {
  using enum Topic;
  static constexpr auto kFlags = std::to_array<Flag>({
      {problem, "capacity", "Q", "the most that a batch holds, such as 250, 0.5 or 1/3; required"},
      {problem, "orders-per-batch", "K", "1, 2 (the default), 3 and so on, or unlimited",
       "1 2 3 4 unlimited"},
      {problem, "id", "COL", "the column of ids, if its name is unusual; A,B joins two columns"},
      {problem, "quantity", "COL", "the column of quantities, if its name is unusual"},
      {problem, "same", "COL", "orders in a batch have equal values"},
      {problem, "within", "COL=T", "their values are at most T apart; for dates, 7d or 4h"},
      {problem, "overlap", "LOW:HIGH", "their ranges, from column LOW to column HIGH, meet"},
      {problem, "allow", "COL=FILE", "their values are equal, or listed together in the file"},
      {problem, "pairs", "FILE", "only the listed pairs of orders may share a batch"},
      {problem, "conflicts", "FILE", "the listed pairs of orders may not share a batch"},
      {problem, "whole", "", "never cut an order"},
      {problem, "whole-if", "COL", "never cut the orders that are marked in this column"},
      {problem, "min-piece", "Q", "no piece is below Q, unless it is the whole order"},
      {problem, "step", "Q", "pieces are multiples of Q, and quantities round up to one"},
      {problem, "min-fill", "Q", "a lighter batch is topped up with surplus, which is kept small"},
      {problem, "lock", "PLAN", "these batches stay as they are, with their numbers"},

      {reading, "sheet", "NAME", "a workbook's sheet; by default the first with an order table"},
      {reading, "skip-invalid", "", "plan around unreadable rows, and list them"},
      {reading, "encoding", "NAME", "the text's encoding, such as windows-1250",
       "utf-8 utf-16 windows-1250 windows-1251 windows-1252 cp949 gb18030 shift_jis"},
      {reading, "separator", "MARK", "between cells: comma, semicolon, tab or bar",
       "comma semicolon tab bar"},
      {reading, "decimal", "MARK", "the decimal mark: point or comma", "point comma"},
      {reading, "date-order", "ORDER", "of day, month and year: dmy, mdy or ymd", "dmy mdy ymd"},
      {reading, "header-row", "N", "the row that names the columns, counted from 1"},

      {search, "method", "M", "auto (the default), matching, halves, set-cover, greedy or interval",
       "auto matching halves set-cover greedy interval"},
      {search, "time-limit", "S", "seconds for the whole command, or none to run to a proof",
       "none"},
      {search, "work-limit", "N",
       "a count of work, for runs that repeat exactly; if neither limit is given, a default one "
       "applies, worth about ten seconds"},
      {search, "threads", "N", "all cores by default; the plan does not depend on it"},
      {search, "seed", "N", "of the random choices; 0 by default"},
      {restart, "start-from", "PLAN", "a plan to improve on; orders may have changed since"},

      {output, "output", "FILE",
       "write the plan as .csv, .json, .xlsx or .html; may repeat; with none, print a table"},
      {output, "compact", "", "state identical batches once, with a repeat count"},
      {graph, "write-instance", "DIR", "save the order book that the graph becomes"},

      {general, "json", "", "print one JSON object on standard output, and nothing else"},
      {general, "quiet", "", "show no progress; warnings and errors still appear"},
      {general, "config", "FILE", "take flags from a TOML file; the command line wins"},
      {general, "help", "", "show the help"},
  });
  return kFlags;
}

std::span<const Command> commands() {
  using enum Topic;
  static const std::vector<Command> table = {
      {"solve",
       {"ORDERS"},
       "plan the fewest batches",
       "Plans the fewest batches. ORDERS is a CSV, xlsx or JSON file, or - for standard input. "
       "Rules may repeat, and must "
       "all hold. Ctrl-C ends the search and writes the best plan so far.",
       {problem, reading, search, restart, output, general},
       {"lotpack solve orders.csv --capacity 250 --same grade --within due=7d",
        "lotpack solve orders.csv --config mill.toml --time-limit 60 --output plan.csv"}},
      {"check",
       {"ORDERS", "PLAN"},
       "list every fault of a plan, by cause",
       "Lists every fault of a plan, by cause. For a valid plan, says how far it is from a quick "
       "lower bound. Exits 1 on any fault.",
       {problem, reading, general},
       {"lotpack check orders.csv plan.csv --config mill.toml"}},
      {"tidy",
       {"ORDERS", "PLAN"},
       "remove a plan's needless pieces",
       "Gives the same plan or a smaller one, without needless pieces. The plan must be valid.",
       {problem, reading, output, general},
       {"lotpack tidy orders.csv plan.csv --config mill.toml --output tidied.csv"}},
      {"explain",
       {"ORDERS", "A", "B"},
       "say whether two orders may share, and if not, why",
       "Lists each rule that keeps two orders apart. A and B are order ids. Put -- before an id "
       "that starts with a dash.",
       {problem, reading, general},
       {"lotpack explain orders.csv A-101 A-102 --config mill.toml"}},
      {"cover",
       {"GRAPH"},
       "find a small vertex cover, by planning batches",
       "Turns a graph into an order book, plans it, and reads a vertex cover off the plan. GRAPH "
       "is a DIMACS, METIS or PACE file.",
       {search, graph, general},
       {"lotpack cover petersen.gr --time-limit 10"}},
  };
  return table;
}

std::span<const std::string_view> exit_meanings() {
  static constexpr auto kMeanings = std::to_array<std::string_view>({
      "a plan was written, or the checked plan is valid",
      "the checked plan has faults",
      "bad input or usage",
      "no plan can exist",
      "any other failure, such as a full disk",
  });
  return kMeanings;
}

std::string_view heading(Topic topic) {
  switch (topic) {
    case Topic::problem:
      return "Problem";
    case Topic::reading:
      return "Reading, where a file leaves doubt";
    case Topic::search:
    case Topic::restart:
      return "Search";
    case Topic::output:
    case Topic::graph:
      return "Output";
    case Topic::general:
      break;
  }
  return "General";
}

const Flag* find_flag(std::string_view name) {
  const auto found = std::ranges::find(flags(), name, &Flag::name);
  return found == flags().end() ? nullptr : &*found;
}

const Command* find_command(std::string_view name) {
  const auto found = std::ranges::find(commands(), name, &Command::name);
  return found == commands().end() ? nullptr : &*found;
}

std::string Flag::synopsis() const {
  std::string text = "--";
  text += name;
  return value.empty() ? text : text.append(" ").append(value);
}

bool Command::takes(const Flag& flag) const {
  return std::ranges::find(topics, flag.topic) != topics.end();
}

std::string Command::synopsis() const {
  std::string text = "lotpack ";
  text += name;
  for (const std::string_view operand : operands) {
    text.append(" ").append(operand);
  }
  return text;
}

}  // namespace lotpack::cli
