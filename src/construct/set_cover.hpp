#pragma once

#include "construct/construction.hpp"
#include "model/instance.hpp"

namespace lotpack {

/// Remark 4.6, for a limited k and orders that cut freely: pieces of at most 1/k of the capacity,
/// covered greedily by sets of k compatible pieces. Within 2 H(k) of the optimum.
Construction construct_set_cover(const Instance& instance);

}  // namespace lotpack
