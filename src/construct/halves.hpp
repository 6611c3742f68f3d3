#pragma once

#include "construct/construction.hpp"
#include "model/instance.hpp"

namespace lotpack {

/// Section 4.2, for k = 2 and orders that cut freely: no piece above half the capacity, then a
/// maximum matching. Within twice the optimum.
Construction construct_halves(const Instance& instance);

}  // namespace lotpack
