// Dual weights by column generation over trees, with the proximal method in place of a simplex. On
// each grid, heuristic pricing shows what there is to gain, and exact pricing proves it. Under load
// rules, the trees are those of the tightest dimension alone.
#pragma once

#include "bound/dual_weights.hpp"
#include "colgen/core/formulation.hpp"

namespace lotpack {

/// Raises `weights`, which the caller may take away at each pause. `instance` has one vessel, and
/// `start` is empty or a guess. It ends at once if the edges are too many to list.
Resumable weigh_by_trees(const Instance& instance, DualWeights start, const Stakes& stakes,
                         std::uint64_t seed, ArguedWeights& weights);

}  // namespace lotpack
