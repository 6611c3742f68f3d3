#pragma once

#include <memory>
#include <string>
#include <vector>

#include "lotpack/problem.hpp"
#include "model/instance.hpp"
#include "problem/costs/derived_costs.hpp"
#include "problem/costs/stated_costs.hpp"
#include "problem/groups/stated_groups.hpp"
#include "problem/id_table.hpp"
#include "problem/loading/stated_loads.hpp"
#include "problem/made_batches.hpp"
#include "problem/rules/rules.hpp"
#include "problem/stated_aims.hpp"

namespace lotpack {

struct Rounding;

/// Every number up to 16 divides a thousand times this.
inline constexpr Quantity kSmallDivisors = 18018;

struct ProblemData {
  IdTable ids;
  std::vector<OrderIndex> by_id;

  /// Every Quantity here counts units of 1 / `scale`.
  Wide scale = 1;
  std::vector<Quantity> quantities;
  /// Empty without a step.
  std::vector<Quantity> excess;
  /// Empty if no order is kept whole.
  std::vector<bool> whole;
  /// Whether `whole` came from the rule for all orders, and not from marks on single ones.
  bool all_whole = false;
  Quantity capacity = 1;
  Quantity step = 0;
  Quantity min_piece = 0;
  Quantity min_fill = 0;
  /// A round amount, where the unit is finer than the user's numbers need.
  Quantity grain = 1;
  StatedLoads loads;
  StatedCosts costs;
  StatedGroups groups;
  StatedAims aims;
  MadeBatches made;
  /// In rising numbers, with each batch's pieces in rising orders.
  Plan locked;
  /// Null unless the amounts above lack digits that could matter; see rounding.hpp.
  std::shared_ptr<const Rounding> rounding;

  /// Null unless this problem came from that one by dropping a rule. It allows each order as many
  /// pieces as that one did, so that every plan stays valid.
  std::shared_ptr<const ProblemData> with_every_rule;

  std::vector<Column> columns;
  std::vector<std::size_t> shown_columns;
  bool is_order_limit_stated = false;
  std::vector<Rule> rules;
  std::vector<std::string> rule_texts;
  std::vector<std::string> warnings;
  Origin origin;

  /// What is left to plan; see residual.hpp. Its compatibility and its limit on orders per batch
  /// are those of the whole problem too.
  Instance residual;
  /// The same with each group as one order and equal vessels as one, which is then what they plan.
  /// Null where that changes nothing; see groups/contraction.hpp.
  std::shared_ptr<const Instance> contracted;
  /// For each vessel, the first with equal terms. Empty if all differ.
  std::vector<VesselIndex> first_alike;
  /// Where the residual instance has only the least amounts: all that the locks leave of each
  /// order, and its smallest piece, in the same unit.
  std::vector<Quantity> open_quantities;
  std::vector<Quantity> open_smallest_pieces;
  LeavingOffsets leaving_offsets;
  /// Empty, unless an order needs cuts that the unit cannot state. The residual instance then lacks
  /// that order, so it gives bounds and no plan.
  std::string why_no_solve;

  /// Whether results have a cost.
  [[nodiscard]] bool has_costs() const {
    return !loads.vessels.empty() || loads.batch_cost || loads.most_batches || costs.has_prices();
  }
  /// Whether that cost is more than the count of batches.
  [[nodiscard]] bool has_stated_costs() const {
    return !loads.vessels.empty() || loads.batch_cost || costs.has_prices();
  }
  /// Whether the cost of a plan is the capacity of its batches, and nothing else.
  [[nodiscard]] bool cost_is_capacity() const {
    return loads.cost_is_capacity && !costs.has_prices();
  }
  /// One unit of the residual instance, in the problem's units: the step, if there is one.
  [[nodiscard]] Quantity residual_unit() const { return step > 0 ? step : 1; }
};

/// Sets the capacity, quantities and smallest pieces of the residual instance.
/// Throws InfeasibleError if an order cannot be cut legally.
void derive_residual(ProblemData& data);

}  // namespace lotpack
