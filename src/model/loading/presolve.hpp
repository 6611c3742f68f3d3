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

/// Keeps only `vessels`, and sets `most_real_cost` if they may run out. The count of an only vessel
/// is dropped instead, and left to the caller to test.
VesselMap presolve(Instance& instance, std::vector<VesselIndex> vessels);

}  // namespace lotpack
