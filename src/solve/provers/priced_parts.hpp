// Lagrangian decomposition over counted vessels and quotas. Sets of orders that can share no batch
// are tied only by what they compete for. With a price on each of those in place of its limit, they
// fall apart, and each part is cut, branched on or searched by itself.
#pragma once

#include "colgen/batches/batch_formulation.hpp"

namespace lotpack {

/// Raises `proof`, and ends when no part's bound can rise. It ends at once if the instance is all
/// of one part. `plan` is valid.
Resumable bound_priced_parts(const Instance& instance, BatchFormulation::SharedPrices prices,
                             Plan plan, const Stakes& stakes, std::uint64_t seed,
                             Certificate& proof);

}  // namespace lotpack
