// Plans for k = 2 on a large sparse graph, where a linear program would be too slow. It is column
// generation with a smoothed master: scouts list trees at the prices that belief propagation gives
// them. The beliefs are then hardened into one packing, which two short walks polish.
#pragma once

#include <memory>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// Null where it does not suit the instance, which must outlive it.
std::unique_ptr<Technique> make_tree_packing(const Instance& instance, std::uint64_t seed);

}  // namespace lotpack
