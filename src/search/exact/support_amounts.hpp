// The cheapest amounts for batches with fixed members, where a flow cannot give them: under further
// capacities or real costs it takes a linear program, and with units branching as well. The
// program's amounts are rounded, and then tested in whole numbers.
#pragma once

#include <optional>
#include <span>

#include "search/exact/amount_program.hpp"

namespace lotpack {

struct SupportAmounts {
  /// Complete, and cheaper than the incumbent.
  std::optional<Plan> plan;
  /// Under flat costs, with no plan: orders of which one needs another batch.
  OrderMask needy = ~OrderMask{0};
  /// The least cost of amounts that were neither found nor ruled out.
  Cost unresolved = AmountProgram::kNever;
};

/// `least` has each order's least piece, which may be 0.
SupportAmounts find_amounts(const Instance& instance, std::span<const Support> batches,
                            std::span<const Quantity> least, Cost incumbent, Budget& budget);

}  // namespace lotpack
