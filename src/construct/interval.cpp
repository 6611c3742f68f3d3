// The sweep for interval rules. The unfinished order whose range ends first, at x, opens the
// batches that it needs, and the last of them is filled with unfinished orders whose ranges hold x,
// earliest end first. A heap holds the orders whose ranges have begun. O(n log n).
#include "construct/interval.hpp"

#include <cassert>
#include <functional>
#include <queue>
#include <utility>

#include "model/compatibility/classed_ranges.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

void sweep_class(const Instance& instance, std::span<const ClassedRange> ranges,
                 std::vector<Quantity>& left, Plan& plan) {
  using Ending = std::pair<std::int64_t, OrderIndex>;
  std::priority_queue<Ending, std::vector<Ending>, std::greater<>> begun;
  std::vector<Piece> pieces;
  for (auto next = ranges.begin(); next != ranges.end() || !begun.empty();) {
    for (; next != ranges.end() && (begun.empty() || next->range.low <= begun.top().first);
         ++next) {
      begun.emplace(next->range.high, next->order);
    }
    const OrderIndex first = begun.top().second;
    begun.pop();
    const Quantity remainder = remainder_of(left[first], instance.capacity);
    add_pure_batches(plan, first, left[first] - remainder, instance.capacity);
    pieces.assign(1, {first, remainder});
    Quantity room = instance.capacity - remainder;
    while (room > 0 && !begun.empty() && pieces.size() < instance.orders_per_batch) {
      const OrderIndex order = begun.top().second;
      const Quantity amount = std::min(room, left[order]);
      pieces.push_back({order, amount});
      room -= amount;
      left[order] -= amount;
      if (left[order] == 0) {
        begun.pop();
      }
    }
    plan.add(pieces);
  }
}

}  // namespace

bool is_interval(const Instance& instance) {
  const Compatibility& rules = instance.compatibility;
  return rules.range_rules.size() <= 1 && rules.has_only_boxes();
}

Construction construct_interval(const Instance& instance) {
  assert(is_interval(instance) && instance.cuts_freely());
  Construction result;
  result.plan.reserve(instance.size(), 2 * std::size_t{instance.size()});
  std::vector<Quantity> left = instance.quantities;
  for_each_class_of_ranges(instance, 0, [&](std::span<const ClassedRange> ranges) {
    if (ranges.front().order_class != Compatibility::kAlone) {
      sweep_class(instance, ranges, left, result.plan);
      return;
    }
    for (const ClassedRange& lone : ranges) {
      add_pure_batches(result.plan, lone.order, left[lone.order], instance.capacity);
    }
  });
  result.constructed = result.plan.batch_count();
  return result;
}

}  // namespace lotpack
