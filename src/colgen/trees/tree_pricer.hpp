// Exact pricing for orders that may be cut, at any k. Its columns are the trees of TreeLabelling,
// on quantities rounded down to a grid, with smallest pieces ignored unless they keep an order
// whole. It branches on whether an edge is a batch of the plan's forest. With a choice of vessels,
// none of which is free, each batch takes the one that suits it best.
#pragma once

#include <memory>

#include "colgen/patterns/exact_pricer.hpp"
#include "colgen/trees/hypergraph.hpp"
#include "colgen/trees/tree_argument.hpp"

namespace lotpack {

/// Null if the edges are only a sample, or the numbers are too large. Both must outlive it.
std::unique_ptr<ExactPricer> make_tree_pricer(const OrderTypes& types, const Hypergraph& hypergraph,
                                              const TreeOrigin& origin = {});

/// The same, but an order may take the size on either side of its own, and pays for the volume
/// that it leaves out. Full batches then lose nothing to the grid, so it starts coarser. Only the
/// `gains` of its pricing describe its patterns: it is not for branching, nor for a choice of
/// vessels.
std::unique_ptr<ExactPricer> make_elastic_pricer(const OrderTypes& types,
                                                 const Hypergraph& hypergraph,
                                                 const TreeOrigin& origin = {});

}  // namespace lotpack
