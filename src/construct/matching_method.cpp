// Algorithm 4.1 of Chang, Chang, Hong, Min and Park. An order that needs m + 1 batches is cut into
// 2m halves of the capacity and one remainder, and a maximum matching pairs the pieces.
//
// Step 0 sets aside the pure batches that an order has no neighbours for. Here those are the pairs
// of halves that the matching never wakes, so the step needs no degrees and changes no count.
#include "construct/matching_method.hpp"

#include <utility>

#include "construct/last_piece.hpp"
#include "construct/matched_batches.hpp"

namespace lotpack {

Construction construct_matching(const Instance& instance) {
  if (instance.orders_per_batch < 2) {
    return {unconsolidated_plan(instance), instance.unconsolidated()};
  }
  std::vector<Quantity> remainders(instance.size());
  std::vector<std::int64_t> halves(instance.size());
  BatchCount set_aside = 0;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    remainders[order] = last_piece(instance, order);
    if (const Quantity rest = instance.quantities[order] - remainders[order]; rest > 0) {
      // Halves, and what they leave, might be below a smallest piece.
      if (instance.smallest_piece(order) > 1) {
        set_aside += batches_for(rest, instance.capacity);
      } else {
        halves[order] = 2 * (rest / instance.capacity);
      }
    }
  }
  Construction result = batches_of_matching({instance, std::move(remainders), halves});
  result.constructed += set_aside;
  return result;
}

}  // namespace lotpack
