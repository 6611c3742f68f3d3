#include "usage.hpp"

#include <algorithm>
#include <array>

namespace lotpack::cli {

std::span<const FlagSpec> flags() {
  static const std::vector<FlagSpec> all = [] {
    using enum FlagSpec::Kind;
    std::vector<FlagSpec> specs(known_flags().begin(), known_flags().end());
    // A configuration file cannot hold these, so the library does not know them.
    specs.push_back({"config", path, false, Topic::general, "FILE",
                     "take flags from a TOML file; the command line wins"});
    specs.push_back(
        {"request", path, false, Topic::general, "FILE",
         "take the orders, the settings and any plan from one JSON object, such as a saved "
         "week, and answer in JSON"});
    specs.push_back({"help", toggle, false, Topic::general, "", "show the help"});
    return specs;
  }();
  return all;
}

std::span<const Command> commands() {
  using enum Topic;
  static const std::vector<Command> table = {
      {"solve",
       {"ORDERS"},
       "plan the fewest batches",
       "Plans the fewest batches, or with --vessels the least cost. ORDERS is CSV, JSON or a "
       "workbook, or - for standard input. "
       "Rules may repeat, and must "
       "all hold. Ctrl-C ends the search and writes the best plan so far.",
       {problem, reading, search, restart, output, proof, general},
       {"lotpack solve orders.csv --capacity 250 --same grade --within due=7d",
        "lotpack solve orders.csv --config mill.toml --time-limit 60 --output plan.csv"}},
      {"what-if",
       {"ORDERS"},
       "say what each rule costs",
       "Solves the problem, and again without each rule and without the limit on orders per batch. "
       "The time limit is for all runs together.",
       {problem, reading, search, general},
       {"lotpack what-if orders.csv --config mill.toml --time-limit 1m"}},
      {"check",
       {"ORDERS", "PLAN"},
       "list every fault of a plan, by cause",
       "Lists every fault of a plan, by cause. For a valid plan, says how far it is from a quick "
       "lower bound, or from the one that a --proof of this problem gives. Exits 1 on any fault.",
       {problem, reading, proof, general},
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
       "that starts with a dash. It needs no capacity.",
       {problem, reading, general},
       {"lotpack explain orders.csv A-101 A-102 --config mill.toml"}},
      {"inspect",
       {"ORDERS"},
       "show how an order book is read",
       "Shows how an order book is read: its sheet, encoding and marks, each column's kind and "
       "range, and what becomes of every row. It needs no capacity. Where solve would refuse the "
       "book, it says why, and still exits 0.",
       {problem, reading, general},
       {"lotpack inspect export.xlsx --where Status=open"}},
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
      "the checked plan or proof has faults",
      "bad input or usage",
      "no plan can exist",
      "any other failure, such as a full disk, or no plan found for few vessels",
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
    case Topic::proof:
      return "Proof";
    case Topic::general:
      break;
  }
  return "General";
}

const FlagSpec* find_flag(std::string_view name) {
  const auto found = std::ranges::find(flags(), name, &FlagSpec::name);
  return found == flags().end() ? nullptr : &*found;
}

const Command* find_command(std::string_view name) {
  const auto found = std::ranges::find(commands(), name, &Command::name);
  return found == commands().end() ? nullptr : &*found;
}

std::string synopsis(const FlagSpec& flag) {
  std::string text = "--";
  text += flag.name;
  return flag.placeholder.empty() ? text : text.append(" ").append(flag.placeholder);
}

bool Command::takes(const FlagSpec& flag) const {
  if (flag.name == "request") {
    return name == "solve" || name == "check" || name == "what-if";
  }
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
