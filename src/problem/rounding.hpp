// Where the given amounts have more digits than fit one unit, the problem holds them rounded down.
// Its plans and bounds must still hold for the amounts as given. So a bound comes from a relaxation
// of those, and a plan is valid only if its batches have room for the digits that were lost.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "lotpack/problem.hpp"

namespace lotpack {

/// What the problem's amounts lack of the given ones.
struct Rounding {
  /// Lost digits are counted in this many parts of a unit.
  static constexpr Quantity kParts = 1'000'000'000'000'000'000;

  /// In parts, rounded up for each order and down for the capacity.
  std::vector<Quantity> lost_of_order;
  Quantity lost_of_capacity = 0;
  bool capacity_lowered = false;
  bool min_piece_raised = false;
  /// How many orders were below one unit, and are held as one.
  std::uint32_t raised_orders = 0;
  /// For each locked piece that was rounded down: its order, and the units that its batches may
  /// hold beyond what they show.
  std::vector<Piece> lost_of_locks;
};

/// Whether plans and bounds for the problem's own amounts might not hold for the given ones.
bool is_rounded(const Problem& problem);

/// An order whose lost digits the batches cannot take in, however its neighbours' pieces shift.
/// The plan is valid for the rounded amounts.
std::optional<OrderIndex> order_without_room(const Problem& problem, const Plan& plan);

// The problems below are not `is_rounded`: they mean their amounts exactly.

Problem taken_as_exact(const Problem& problem);

/// Needs at most the batches that the given amounts need beside the locked ones, and has no locks.
/// Nothing if `taken_as_exact` is a relaxation already.
std::optional<Problem> relaxed_amounts(const Problem& problem);

/// Has a unit more of each order that lost digits, so all its plans have room for them.
/// Throws InfeasibleError if an order cannot be cut legally as it was given, and InputError if the
/// lost digits leave that in doubt.
Problem raised_amounts(const Problem& problem);

/// Takes those units out of a finished plan for `raised`, which makes it one for `problem`.
Plan without_raised_units(const Problem& problem, const Problem& raised, const Plan& plan);

/// The count with no batch shared, for the given amounts.
BatchCount unconsolidated_as_given(const Problem& problem);

}  // namespace lotpack
