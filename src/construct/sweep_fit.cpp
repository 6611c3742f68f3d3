// Next fit along one range rule. The order whose range ends first opens a batch, since its partners
// are about to run out, and the batch takes those that end next. The first that does not fit is
// cut.
#include "construct/sweep_fit.hpp"

#include "construct/last_piece.hpp"
#include "construct/size_ranks.hpp"
#include "model/batch_state.hpp"
#include "model/compatibility/partner_index.hpp"

namespace lotpack {

Plan construct_sweep_fit(const Instance& instance, std::size_t rule) {
  // Bounds the search for a piece that fits, among orders that cannot be cut.
  constexpr int kMostPassedOver = 16;
  Plan plan;
  std::vector<Quantity> left = add_all_but_last_pieces(instance, plan);
  std::vector<Quantity> ends;
  for (const Range& range : instance.compatibility.range_rules[rule]) {
    ends.push_back(range.high);
  }
  const SizeRanks sequence(instance, ends);
  PartnerIndex waiting(instance.compatibility, sequence.ranks());
  BatchState batch(instance);
  const auto take = [&](OrderIndex order, Quantity amount) {
    batch.add({order, amount});
    left[order] -= amount;
    if (left[order] == 0) {
      waiting.erase(order);
    }
  };
  for (std::int64_t rank = 0; rank < instance.size(); ++rank) {
    const OrderIndex first = sequence.order_at(rank);
    if (left[first] == 0) {
      continue;
    }
    batch.clear();
    take(first, left[first]);
    Range later{rank + 1, instance.size()};
    for (int passed = 0; passed < kMostPassedOver && batch.room() > 0 && batch.has_free_place();) {
      const std::optional<OrderIndex> next =
          waiting.smallest_if(first, later, [&](OrderIndex order) { return batch.admits(order); });
      if (!next) {
        break;
      }
      later.low = sequence.rank(*next) + 1;
      const Quantity share = share_within(instance, {*next, left[*next]}, batch.room());
      if (share > 0 && (share == left[*next] || share >= instance.smallest_piece(*next))) {
        take(*next, share);
      } else {
        ++passed;
      }
    }
    plan.add(batch.pieces());
  }
  return plan;
}

}  // namespace lotpack
