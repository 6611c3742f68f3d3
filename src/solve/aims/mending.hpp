// Changes few batches of an earlier plan. It is a large neighbourhood search: a few batches become
// an instance of their own, which the usual techniques solve.
#pragma once

#include <cstdint>

#include "model/merit.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// Lowers the cost towards `enough`. It frees the new batches first, then those and one old batch,
/// then two, and so on, so each saving changes about as few as it can.
Plan mend_to_save(const Instance& instance, const OldBatches& old, Plan plan, Cost enough,
                  std::uint64_t seed, Budget& budget);

/// Brings old batches back, wherever the changed ones around them can make way at no further cost.
Plan mend_to_restore(const Instance& instance, const OldBatches& old, Plan plan, std::uint64_t seed,
                     Budget& budget);

}  // namespace lotpack
