#pragma once

#include "model/instance.hpp"

namespace lotpack {

/// The batches that hold any of the order, and what is left of it, cost at least this. It is
/// rounded down. If the order `is_lone`, nothing else helps its batches to their least loads.
Cost solo_bound(const Instance& instance, OrderIndex order, bool is_lone = false);

}  // namespace lotpack
