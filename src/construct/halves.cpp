// Section 4.2 of the paper: every order is cut into pieces of at most half the capacity. Any two
// then fit together, so all pieces of an order are twins, the smaller last one too.
#include "construct/halves.hpp"

#include <cassert>

#include "construct/matched_batches.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {

Construction construct_halves(const Instance& instance) {
  assert(instance.cuts_freely());
  if (instance.orders_per_batch < 2) {
    return {unconsolidated_plan(instance), instance.unconsolidated()};
  }
  std::vector<std::int64_t> halves(instance.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    halves[order] = batches_for(2 * Wide{instance.quantities[order]}, instance.capacity);
  }
  return batches_of_matching({instance, std::vector<Quantity>(instance.size(), 0), halves});
}

}  // namespace lotpack
