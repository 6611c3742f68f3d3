// The set-cover greedy carried over to uncut orders: every order's full batches first, and then
// always a batch that finishes the most orders.
#include "construct/greedy.hpp"

#include "construct/greedy_cover.hpp"
#include "construct/last_piece.hpp"

namespace lotpack {

Construction construct_greedy(const Instance& instance) {
  Construction result;
  const std::vector<Quantity> remainders = add_all_but_last_pieces(instance, result.plan);
  std::vector<std::uint32_t> counts;
  counts.reserve(remainders.size());
  for (const Quantity remainder : remainders) {
    counts.push_back(remainder > 0 ? 1 : 0);
  }
  GreedyCover cover(instance, std::move(counts), remainders);
  std::vector<Piece> pieces;
  for (auto orders = cover.next(); !orders.empty(); orders = cover.next()) {
    pieces.clear();
    for (const OrderIndex order : orders) {
      pieces.push_back({order, remainders[order]});
    }
    result.plan.add(pieces);
  }
  result.constructed = result.plan.batch_count();
  return result;
}

}  // namespace lotpack
