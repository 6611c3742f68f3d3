// `lotpack solve --json` with one technique switched off, for bench/ablation.py:
//
//     without_technique TECHNIQUE ORDERS [--flag [value]]...
//
// With no arguments it lists the techniques.
#include <exception>
#include <iostream>
#include <string>
#include <vector>

#include "lotpack/io.hpp"
#include "lotpack/search_options.hpp"
#include "solve/portfolio/roster.hpp"

int main(int argc, char** argv) try {
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() < 2) {
    for (const lotpack::RosterEntry& entry : lotpack::roster()) {
      std::cout << entry.name << '\n';
    }
    return 0;
  }
  lotpack::Flags flags;
  for (std::size_t at = 2; at < words.size(); ++at) {
    const bool has_value = at + 1 < words.size() && !words[at + 1].starts_with("--");
    flags[words[at].substr(2)].push_back(has_value ? words[at + 1] : "true");
    at += has_value ? 1 : 0;
  }
  lotpack::technique_left_out() = words[0];
  const lotpack::Problem problem =
      lotpack::read_problem(lotpack::Source::file(words[1]), lotpack::problem_settings(flags));
  std::cout << lotpack::summary_json(problem,
                                     lotpack::solve(problem, lotpack::search_options(flags)), {});
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
