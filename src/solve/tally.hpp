#pragma once

#include "lotpack/types.hpp"

namespace lotpack {

/// A plan and its bounds in sum. Costs are in the problem's cost unit; a batch costs 1 where there
/// is one capacity.
struct Tally {
  BatchCount batches = 0;
  BatchCount lower_bound = 0;
  Wide cost = 0;
  Wide cost_bound = 0;

  friend bool operator==(const Tally&, const Tally&) = default;
};

}  // namespace lotpack
