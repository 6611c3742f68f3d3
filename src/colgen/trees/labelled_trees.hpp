// Heuristic pricing by the exact pricer, for a choice of vessels, of which growing a tree knows
// nothing. It keeps the trees that are real: no order comes twice, and the true quantities fit.
// Where only other trees gain, it bans the edges by which they return, and prices again.
#pragma once

#include <memory>

#include "colgen/patterns/heuristic_pricer.hpp"
#include "colgen/trees/hypergraph.hpp"

namespace lotpack {

/// `types` has no twins. Both must outlive it. It finds nothing where there is no exact pricer.
std::unique_ptr<HeuristicPricer> make_labelled_trees(const OrderTypes& types,
                                                     const Hypergraph& hypergraph);

}  // namespace lotpack
