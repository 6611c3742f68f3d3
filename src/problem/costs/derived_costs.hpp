// Tariffs, prices on values and the price of leaving, as the algorithms weigh them. Whatever their
// unit cannot state is rounded down, so that a bound on their costs is one on the stated costs.
#pragma once

#include <span>
#include <vector>

#include "lotpack/rational.hpp"
#include "model/loading/load_rules.hpp"

namespace lotpack {

struct ProblemData;

/// Where what the algorithms count as left differs from what is stated.
struct LeavingOffsets {
  /// Orders that may be left, and of which the locks leave no legal piece. The residual instance
  /// lacks them.
  std::vector<OrderIndex> stranded;
  /// Under a tolerance, an order's least amount may lie between two legal ones. The algorithms plan
  /// the larger, and spread the price over that. This is the most by which that overstates the
  /// price of what a plan leaves, and its amount in each rank, in the problem's unit.
  Rational overstated_cost;
  std::vector<Wide> overstated_amounts;
  /// Whether some group could reach a minimum load with more than its least amounts. The algorithms
  /// plan only those, so only their bounds that ignore the minimum load hold.
  bool groups_could_grow = false;
};

/// Chooses the cost unit, and sets the costs and the leaving of the residual instance, whose
/// quantities are settled.
void derive_costs(ProblemData& data);

/// Whether the order and all of its group may be left.
bool may_stay_unplanned(const ProblemData& data, OrderIndex order);

/// Gives the first of the members the leaving of all. `amounts` are those of the members.
void join_leaving(std::span<const OrderIndex> members, std::span<const Quantity> amounts,
                  Leaving& leaving);

/// By which the problem's unit must be made finer for minimum costs to end at whole loads. 1 if no
/// small factor does that.
Quantity factor_for_whole_bends(const ProblemData& data, Wide scale);

}  // namespace lotpack
