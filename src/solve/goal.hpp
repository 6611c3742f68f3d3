// When a plan is good enough, short of a proof. A caller that solves one problem for the sake of
// another, as a vertex cover does, measures the gap in its own terms.
#pragma once

#include <functional>

#include "lotpack/solve.hpp"

namespace lotpack {

/// Asked on the calling thread, after each wave of tasks. It must not read a clock.
using Goal = std::function<bool(std::int64_t cost, std::int64_t cost_bound)>;

/// A share of 0 asks for a proof, which ends a run by itself.
inline bool is_within_gap(BatchCount size, BatchCount bound, double share) {
  return share > 0 && bound > 0 &&
         static_cast<double>(size - bound) / static_cast<double>(bound) <= share;
}

inline Goal goal_of_gap(double share) {
  return [share](BatchCount size, BatchCount bound) { return is_within_gap(size, bound, share); };
}

/// As `solve`, with the goal in place of the options' gap. The problem is not rounded.
Result solve_until(const Problem& problem, const SolveOptions& options, Goal goal);

}  // namespace lotpack
