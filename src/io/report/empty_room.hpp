// Where a plan's unused capacity lies. Surplus counts as used.
#pragma once

#include <string>
#include <vector>

#include "io/report/value_groups.hpp"
#include "lotpack/problem.hpp"

namespace lotpack {

/// The empty room in some of a plan's batches.
struct RoomShare {
  std::string label;
  Wide room = 0;
  /// Those of the batches that are not full.
  BatchCount batches = 0;
};

/// The room in one of these batches.
Quantity empty_room(const Problem& problem, const Batch& batch);

/// By how full the batches are, emptiest first. Shares without room are left out.
std::vector<RoomShare> room_by_fill(const Problem& problem, const Plan& plan);

/// By the value of each batch's largest piece, most room first. The last share gathers the values
/// past the first few.
std::vector<RoomShare> room_by_value(const Problem& problem, const Plan& plan, const Column& column,
                                     const ValueGroups& groups);

}  // namespace lotpack
