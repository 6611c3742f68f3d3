#include "bound/cheap_bounds.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "bound/piece_values.hpp"
#include "bound/window_bound.hpp"
#include "util/arithmetic.hpp"
#include "util/rational_arithmetic.hpp"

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

Certificate incompatible_bound(const Instance& instance) {
  Certificate::Volumes apart{.cause = Certificate::Volumes::Cause::incompatible};
  apart.parts.assign(instance.size(), Certificate::Cover::kNoPart);
  for (std::uint32_t part = 0; const OrderIndex order : incompatible_orders(instance)) {
    apart.cost += batches_for(instance.quantities[order], instance.capacity);
    apart.parts[order] = part++;
  }
  return Certificate(std::move(apart));
}

// For a size a: orders with no piece below a find no room beside a whole order above C - a, and at
// best fill all the room beside the other whole orders above C / 2.
Certificate whole_order_bound(const Instance& instance) {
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
  Quantity size = kQuantityLimit;
  auto room = rooms.begin();
  for (const auto& [smallest, quantity] : by_smallest_piece) {
    for (; room != rooms.end() && *room >= smallest; ++room) {
      excess -= *room;
    }
    excess += quantity;
    size = excess > most_excess ? smallest : size;
    most_excess = std::max(most_excess, excess);
  }
  auto values = std::make_shared<PieceValues>();
  values->worths = {instance.capacity};
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Quantity quantity = instance.quantities[order];
    const Quantity smallest = instance.is_whole(order) ? quantity : instance.smallest_piece(order);
    const bool is_large = instance.is_whole(order) && 2 * quantity > instance.capacity;
    values->of_amounts.push_back(!is_large ? (smallest >= size ? quantity : 0)
                                 : instance.capacity - quantity < size ? instance.capacity
                                                                       : quantity);
  }
  return {instance,
          Certificate::Cover{
              .values = values->of_amounts, .worths = values->worths, .argument = values}};
}

Certificate cheap_bound(const Instance& instance, BatchCount known) {
  const Compatibility& rules = instance.compatibility;
  using enum Certificate::Volumes::Cause;
  Certificate bound(Certificate::Volumes{volume_bound(instance), volume});
  bound.raise_to(Certificate(Certificate::Volumes{piece_bound(instance), places}));
  const auto raise = [&](bool may_help, Certificate (*other)(const Instance&)) {
    if (may_help && bound.bound() != known) {
      bound.raise_to(other(instance));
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
