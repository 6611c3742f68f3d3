// Drops the load rules that cannot bind among one component's orders, so that it is plain where it
// can be, and has every technique and the paper's guarantee.
#pragma once

#include <optional>

#include "model/instance.hpp"

namespace lotpack {

/// How a presolved instance's vessels and costs read in the instance that it came from.
struct VesselMap {
  /// The original of each vessel.
  std::vector<VesselIndex> originals{0};
  Cost unit_cost = 1;

  /// Nothing for a vessel that was dropped.
  [[nodiscard]] std::optional<VesselIndex> find(VesselIndex original) const;
};

/// The vessels that some of `orders` can use, and that no other without a count beats.
std::vector<VesselIndex> useful_vessels(const Instance& instance,
                                        std::span<const OrderIndex> orders);

/// A value for `most_real_cost`: with all orders left that may be, each counted vessel used up, and
/// each order alone in each of the others.
Cost dearest_useful_plan(const Instance& instance);

/// Keeps only `vessels`, and sets `most_real_cost` if there may be no complete plan. Where the
/// fewest batches of an only vessel are the aim, its count is dropped, and left to the caller to
/// test.
VesselMap presolve(Instance& instance, std::vector<VesselIndex> vessels);

}  // namespace lotpack
