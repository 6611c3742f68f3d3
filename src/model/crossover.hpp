// Partition crossover (Whitley, Hains and Howe, 2009), for plans.
#pragma once

#include "lotpack/plan.hpp"

namespace lotpack {

/// Recombines two plans for the same `order_count` orders. Wherever both close off the same set of
/// orders, the one with fewer batches there is taken, and `preferred` at a tie.
Plan partition_crossover(OrderIndex order_count, const Plan& preferred, const Plan& other);

}  // namespace lotpack
