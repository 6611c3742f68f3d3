// The relaxation for orders that may be cut, at any k. Its columns are the trees of TreePricing, on
// quantities rounded down to a grid, with smallest pieces ignored unless they keep an order whole.
// A choice is whether a link is a batch of the plan's forest.
#pragma once

#include <memory>

#include "colgen/links.hpp"
#include "colgen/pricing/relaxation.hpp"

namespace lotpack {

/// Null if the links are only a sample, or the numbers are too large. Both must outlive it.
std::unique_ptr<Relaxation> make_tree_relaxation(const OrderTypes& types, const Links& links);

/// The same, but an order may take the size on either side of its own, and pays for the volume
/// that it leaves out. Full batches then lose nothing to the grid, so it starts coarser. Only the
/// `gains` of its pricing describe its groups: it is not for branching.
std::unique_ptr<Relaxation> make_elastic_relaxation(const OrderTypes& types, const Links& links);

}  // namespace lotpack
