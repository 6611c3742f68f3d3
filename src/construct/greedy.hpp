#pragma once

#include "construct/construction.hpp"
#include "model/instance.hpp"

namespace lotpack {

/// For any k, and orders that cut freely: full batches first, then always a batch that finishes
/// the most orders. docs/algorithms.md gives the ratio in each case.
Construction construct_greedy(const Instance& instance);

}  // namespace lotpack
