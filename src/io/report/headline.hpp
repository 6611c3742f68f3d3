// The answer at the top of the plan view, in a planner's words. None of it is escaped.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "lotpack/summary.hpp"

namespace lotpack {

struct Headline {
  std::string source;
  std::string batches;
  std::string orders;
  std::string status;
  std::string verdict;
  /// Each has a title, a value and a note.
  std::vector<std::array<std::string, 3>> figures;
  std::vector<std::string> rules;
  std::vector<std::string> warnings;
};

/// `summary` is null for a plan with faults.
Headline headline_of(const Problem& problem, const Result& result, const Summary* summary);

}  // namespace lotpack
