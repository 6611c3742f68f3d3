#pragma once

#include <functional>
#include <string>
#include <vector>

#include "lotpack/problem.hpp"

namespace lotpack {

/// A rule that may cost batches.
struct DroppableRule {
  std::string words;
  /// Takes it out of a copy of the problem's data.
  std::function<void(ProblemData&)> drop;
};

std::vector<DroppableRule> droppable_rules(const Problem& problem);

Problem without_rule(const Problem& problem, const DroppableRule& rule);

}  // namespace lotpack
