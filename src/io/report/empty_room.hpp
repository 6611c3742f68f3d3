// Where a plan's unused capacity lies. Surplus counts as used.
#pragma once

#include <string>
#include <vector>

#include "lotpack/problem.hpp"

namespace lotpack {

/// The empty room in some of a plan's batches.
struct RoomShare {
  std::string label;
  Wide room = 0;
  /// Those of the batches that are not full.
  BatchCount batches = 0;
};

struct RoomGrouping {
  /// A column, "vessel" or "fill".
  std::string name;
  /// Those with any room. The last may gather the values past the first few.
  std::vector<RoomShare> shares;
};

/// By each column in which most batches have one value and most values several batches, then by
/// vessel, and last by how full the batches are.
std::vector<RoomGrouping> room_groupings(const Problem& problem, const Plan& plan);

}  // namespace lotpack
