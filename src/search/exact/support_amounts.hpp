// The amounts for batches with fixed members, where a flow cannot give them: under further
// capacities it takes a linear program, and with units branching as well. The program only
// suggests. Amounts are tested in whole numbers, and so is the Farkas certificate of a refusal.
#pragma once

#include <optional>
#include <span>

#include "search/exact/support_flow.hpp"

namespace lotpack {

struct Support {
  OrderMask orders = 0;
  VesselIndex vessel = 0;
};

struct SupportAmounts {
  std::optional<Plan> plan;
  /// With no plan: orders of which one needs another batch.
  OrderMask needy = 0;
  /// False if a plan was neither found nor ruled out.
  bool is_proof = true;
};

/// `least` has each order's least piece, which may be 0.
SupportAmounts find_amounts(const Instance& instance, std::span<const Support> batches,
                            std::span<const Quantity> least, Budget& budget);

}  // namespace lotpack
