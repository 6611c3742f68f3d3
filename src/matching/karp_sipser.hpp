#pragma once

#include <vector>

#include "matching/matching.hpp"

namespace lotpack::matching {

/// A maximal matching among the nodes with an odd number of twins, one twin of each.
std::vector<Edge> karp_sipser(const Graph& graph, TwinCounts twins);

}  // namespace lotpack::matching
