// Lagrangian decomposition over counted vessels. Sets of orders that can share no batch are tied
// only by the vessels that they compete for. With a price on each of those in place of its count,
// they fall apart, and each part's bound is rounded up and branched on by itself.
#pragma once

#include "colgen/core/formulation.hpp"

namespace lotpack {

/// Raises `proof`, and ends when no part's bound can rise. It ends at once if the instance is all
/// of one part. `prices` has one for each vessel, in the instance's costs, and `plan` is valid.
Resumable bound_priced_parts(const Instance& instance, std::vector<double> prices, Plan plan,
                             const Stakes& stakes, std::uint64_t seed, Certificate& proof);

}  // namespace lotpack
