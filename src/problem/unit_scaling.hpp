#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "lotpack/written_plan.hpp"
#include "problem/problem_data.hpp"

namespace lotpack {

/// A problem's amounts as the user stated them. None is negative.
struct StatedAmounts {
  static constexpr std::size_t kSettings = 4;

  Rational capacity;
  Rational step;
  Rational min_piece;
  Rational min_fill;
  std::vector<Rational> quantities;
  /// Those of the rules in loading/.
  std::vector<Rational> others;
  /// Those that the unit must only be able to state.
  std::vector<Rational> pieces;
};

/// Chooses the common unit, and sets the amounts of `data` in it. Where digits are rounded away,
/// it warns, and rounds the pieces of `locks` too.
void settle_amounts(ProblemData& data, StatedAmounts stated, std::span<WrittenPlan> locks);

}  // namespace lotpack
