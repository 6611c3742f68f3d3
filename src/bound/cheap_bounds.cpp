#include "bound/cheap_bounds.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "bound/window_bound.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {

BatchCount volume_bound(const Instance& instance) {
  Wide total = 0;
  for (const Quantity quantity : instance.quantities) {
    total += quantity;
  }
  return batches_for(total, instance.capacity);
}

BatchCount piece_bound(const Instance& instance) {
  return batches_for(Wide{instance.unconsolidated()}, instance.orders_per_batch);
}

BatchCount incompatible_bound(const Instance& instance) {
  BatchCount bound = 0;
  for (const OrderIndex order : incompatible_orders(instance)) {
    bound += batches_for(instance.quantities[order], instance.capacity);
  }
  return bound;
}

// For a size a: orders with no piece below a find no room beside a whole order above C - a, and at
// best fill all the room beside the other whole orders above C / 2.
BatchCount whole_order_bound(const Instance& instance) {
  std::vector<Quantity> rooms;
  std::vector<std::pair<Quantity, Quantity>> by_smallest_piece;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Quantity quantity = instance.quantities[order];
    if (!instance.is_whole(order)) {
      by_smallest_piece.emplace_back(instance.smallest_piece(order), quantity);
    } else if (2 * quantity > instance.capacity) {
      rooms.push_back(instance.capacity - quantity);
    } else {
      by_smallest_piece.emplace_back(quantity, quantity);
    }
  }
  std::ranges::sort(rooms, std::greater{});
  std::ranges::sort(by_smallest_piece, std::greater{});
  Wide excess = 0;
  Wide most_excess = 0;
  auto room = rooms.begin();
  for (const auto& [smallest, quantity] : by_smallest_piece) {
    for (; room != rooms.end() && *room >= smallest; ++room) {
      excess -= *room;
    }
    excess += quantity;
    most_excess = std::max(most_excess, excess);
  }
  return std::ssize(rooms) + batches_for(most_excess, instance.capacity);
}

BatchCount cheap_bound(const Instance& instance, BatchCount known) {
  const Compatibility& rules = instance.compatibility;
  BatchCount bound = std::max(volume_bound(instance), piece_bound(instance));
  const auto raise = [&](bool may_help, BatchCount (*other)(const Instance&)) {
    if (may_help && bound != known) {
      bound = std::max(bound, other(instance));
    }
  };
  raise(!rules.range_rules.empty() || !rules.classes.empty(), window_bound);
  raise(!instance.cuts_freely(), whole_order_bound);
  // Under one range rule alone, incompatible orders are disjoint windows.
  raise(rules.range_rules.size() > 1 || !rules.has_only_boxes() ||
            (!instance.cuts_freely() && !rules.is_open()),
        incompatible_bound);
  return bound;
}

}  // namespace lotpack
