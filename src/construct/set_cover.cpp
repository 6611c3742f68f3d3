// Remark 4.6 of the paper: orders are cut into pieces of at most 1/k of the capacity, so that any k
// compatible pieces fit in a batch, and the pieces are covered greedily. An order's full batches
// are sets of k, so they come first, as one count.
//
// Pieces need not be whole units. So in each set, the orders that it finishes put in all that they
// have left, and the last takes as much of the room as it can. No order ever has more left than its
// uncovered pieces hold.
#include "construct/set_cover.hpp"

#include <cassert>

#include "construct/greedy_cover.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {

Construction construct_set_cover(const Instance& instance) {
  assert(instance.cuts_freely());
  Construction result;
  std::vector<Quantity> left(instance.size());
  std::vector<std::uint32_t> counts(instance.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    result.plan.add({{order, instance.capacity}}, instance.quantities[order] / instance.capacity);
    left[order] = instance.quantities[order] % instance.capacity;
    counts[order] = static_cast<std::uint32_t>(
        batches_for(Wide{left[order]} * instance.orders_per_batch, instance.capacity));
  }
  result.constructed = result.plan.batch_count();
  GreedyCover cover(instance, std::move(counts), std::vector<Quantity>(instance.size(), 0));
  std::vector<Piece> pieces;
  for (auto orders = cover.next(); !orders.empty(); orders = cover.next()) {
    pieces.clear();
    Quantity room = instance.capacity;
    for (const OrderIndex order : orders) {
      if (const Quantity amount = std::min(room, left[order]); amount > 0) {
        pieces.push_back({order, amount});
        left[order] -= amount;
        room -= amount;
      }
    }
    result.plan.add(pieces, pieces.empty() ? 0 : 1);
    ++result.constructed;
  }
  return result;
}

}  // namespace lotpack
