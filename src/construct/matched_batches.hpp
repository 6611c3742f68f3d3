#pragma once

#include "construct/auxiliary_graph.hpp"
#include "construct/construction.hpp"

namespace lotpack {

/// Steps 2 to 4 of Algorithm 4.1: a batch for each pair in a maximum matching, and for each piece
/// that it misses. The pieces of each order must add up to its quantity or more.
Construction batches_of_matching(const AuxiliaryGraph& graph);

}  // namespace lotpack
