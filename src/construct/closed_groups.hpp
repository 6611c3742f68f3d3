// Closes groups by look-up. A group of m batches has at most m (k - 1) + 1 orders, and one that has
// them all and fills its batches wastes neither a place nor room. So all members but one are drawn,
// and the index is asked for the size that is missing. Exact groups come first, then nearly exact.
#pragma once

#include <vector>

#include "model/instance.hpp"

namespace lotpack {

struct ClosedGroups {
  Plan plan;
  /// The orders that are in none, in rising sequence.
  std::vector<OrderIndex> rest;
};

/// Takes a few look-ups for each order. Closes nothing where orders have few partners, or where
/// look-ups are slow.
ClosedGroups close_groups(const Instance& instance);

}  // namespace lotpack
