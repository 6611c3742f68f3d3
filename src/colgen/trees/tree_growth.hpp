// Heuristic pricing by a beam search that grows a tree one edge at a time. An order's slack is the
// room that it leaves when made alone. A tree saves at most its whole batches of slack, and needs
// one batch for each edge. The beam is ranked by slack less duals, and only trees that could beat
// the best are filled.
#pragma once

#include <memory>

#include "colgen/patterns/heuristic_pricer.hpp"
#include "colgen/trees/hypergraph.hpp"

namespace lotpack {

/// Both must outlive the pricer.
std::unique_ptr<HeuristicPricer> make_tree_growth(const OrderTypes& types,
                                                  const Hypergraph& hypergraph);

}  // namespace lotpack
