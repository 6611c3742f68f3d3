#include "model/plan_order.hpp"

#include <algorithm>
#include <numeric>

namespace lotpack {

std::strong_ordering compare_batches(const Batch& a, const Batch& b) {
  const std::strong_ordering order = std::lexicographical_compare_three_way(
      a.pieces.begin(), a.pieces.end(), b.pieces.begin(), b.pieces.end(),
      [](const Piece& left, const Piece& right) {
        return left.order != right.order ? left.order <=> right.order
                                         : right.quantity <=> left.quantity;
      });
  return std::is_eq(order) ? a.vessel <=> b.vessel : order;
}

std::vector<std::size_t> entries_in_sequence(const Plan& plan, OrderIndex order_count) {
  std::vector<std::size_t> next(std::size_t{order_count} + 1);
  for (const Batch batch : plan) {
    ++next[batch.pieces.front().order + 1];
  }
  std::partial_sum(next.begin(), next.end(), next.begin());
  std::vector<std::size_t> entries(plan.entry_count());
  for (std::size_t entry = 0; entry < entries.size(); ++entry) {
    entries[next[plan[entry].pieces.front().order]++] = entry;
  }
  const auto precedes = [&](std::size_t a, std::size_t b) {
    const std::strong_ordering order = compare_batches(plan[a], plan[b]);
    return std::is_eq(order) ? plan[a].number < plan[b].number : std::is_lt(order);
  };
  std::size_t begin = 0;
  for (const std::size_t end : std::span(next).first(order_count)) {
    if (end - begin > 1) {
      std::sort(entries.data() + begin, entries.data() + end, precedes);
    }
    begin = end;
  }
  return entries;
}

Plan canonical_plan(const Plan& plan, OrderIndex order_count) {
  const std::vector<std::size_t> entries = entries_in_sequence(plan, order_count);
  Plan canonical;
  canonical.reserve(entries.size(), 2 * entries.size());
  BatchCount repeat = 0;
  for (std::size_t at = 0; at < entries.size(); ++at) {
    const Batch batch = plan[entries[at]];
    repeat += batch.repeat;
    if (at + 1 == entries.size() || std::is_neq(compare_batches(batch, plan[entries[at + 1]]))) {
      canonical.add_batch({batch.pieces, repeat, 0, batch.vessel});
      repeat = 0;
    }
  }
  return canonical;
}

void add_sorted(Plan& plan, std::vector<Piece>& pieces, BatchCount repeat, BatchCount number,
                VesselIndex vessel) {
  std::erase_if(pieces, [](const Piece& piece) { return piece.quantity == 0; });
  if (pieces.size() > 1) {
    std::ranges::sort(pieces, {}, &Piece::order);
  }
  if (!pieces.empty()) {
    plan.add_batch({pieces, repeat, number, vessel});
  }
}

Plan shared_batches(const Plan& a, const Plan& b) {
  Plan shared;
  for (std::size_t in_a = 0, in_b = 0; in_a < a.entry_count() && in_b < b.entry_count();) {
    const std::strong_ordering order = compare_batches(a[in_a], b[in_b]);
    if (std::is_eq(order)) {
      shared.add_batch(
          {a[in_a].pieces, std::min(a[in_a].repeat, b[in_b].repeat), 0, a[in_a].vessel});
    }
    in_a += std::is_lteq(order) ? 1 : 0;
    in_b += std::is_gteq(order) ? 1 : 0;
  }
  return shared;
}

}  // namespace lotpack
