// What the certificates of one component say, in terms that can be added up and put into words. It
// only reads them, so a reason is as true as the bound that it explains.
#pragma once

#include <cstddef>
#include <vector>

#include "lotpack/problem.hpp"
#include "lotpack/result.hpp"
#include "solve/component.hpp"
#include "solve/reasons/dearest.hpp"

namespace lotpack {

/// Orders of the residual instance, and what they need. No batch serves two grounds.
struct Ground {
  std::vector<OrderIndex> orders;
  BatchCount batches = 0;
  /// In the problem's cost unit.
  Wide cost = 0;

  /// The argument that a planner can follow, and the batches that it shows by itself.
  BoundReason::Cause cause = BoundReason::Cause::other;
  BatchCount shown = 0;
  /// Of a volume: 0 for the quantity, and then the problem's further capacities.
  std::size_t dimension = 0;
  /// It takes so many sets of the orders, of which no two can share a batch, with so many in all.
  std::size_t sets = 0;
  std::size_t members = 0;

  /// What the largest of their vessels holds, in the problem's unit.
  Quantity capacity = 0;
  /// Whether a plan may leave some of them.
  bool may_leave = false;
  std::vector<DearOrder> dearest = {};

  /// Becomes the ground of both.
  void take_in(const Ground& other);
};

/// Adds one, or one for each window where the component's bound is just that of up to `most`.
void add_grounds(const Problem& problem, const Component& component, std::size_t most,
                 std::vector<Ground>& grounds);

}  // namespace lotpack
