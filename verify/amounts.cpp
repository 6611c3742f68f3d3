#include "amounts.hpp"

namespace lotpack::verify {

Small Amounts::size(std::size_t dimension, Index order, Small amount) const {
  return dimension == 0 || amount == 0
             ? amount
             : lesser(kMost,
                      problem_.limits[dimension - 1]->rate(problem_.order(order).row).of(amount))
                   .small();
}

Small Amounts::capacity(std::size_t dimension, Index vessel) const {
  const Vessel& own = problem_.vessel(vessel);
  return dimension == 0 ? own.capacity : problem_.limits[dimension - 1]->capacities[own.row];
}

Mask Amounts::augment(Index source, std::span<const Slot> slots) {
  to_batch_.assign(rooms_.size(), slots.size());
  Mask reached = mask_of(source);
  for (bool has_grown = true; std::exchange(has_grown, false);) {
    context_.spend(4 + slots.size());
    for (std::size_t at = 0; at < slots.size(); ++at) {
      const auto [batch, order, low, high] = slots[at];
      const bool has_order = (reached & mask_of(order)) != 0;
      if (!has_order && to_batch_[batch] < slots.size() && flows_[at] > 0) {
        reached |= mask_of(order);
        to_order_[order] = at;
        has_grown = true;
      } else if (has_order && to_batch_[batch] == slots.size() && flows_[at] < spans_[at]) {
        to_batch_[batch] = at;
        has_grown = true;
        if (rooms_[batch] > 0) {
          const auto walk = [&](const auto& visit) {
            std::size_t slot = at;
            for (; slots[slot].order != source;
                 slot = to_batch_[slots[to_order_[slots[slot].order]].batch]) {
              visit(slot, 1);
              visit(to_order_[slots[slot].order], -1);
            }
            visit(slot, 1);
          };
          Small amount = std::min(unplaced_[source], rooms_[batch]);
          walk([&](std::size_t slot, int sign) {
            amount = std::min(amount, sign > 0 ? spans_[slot] - flows_[slot] : flows_[slot]);
          });
          walk([&](std::size_t slot, int sign) { flows_[slot] += sign * amount; });
          unplaced_[source] -= amount;
          rooms_[batch] -= amount;
          return 0;
        }
      }
    }
  }
  return reached;
}

/// Each piece has its rounded least size and some more, so the sizes of every plan are such a flow,
/// or above one.
void Amounts::start(std::size_t dimension, std::span<const Slot> slots,
                    std::span<const Index> vessels, Mask wanted) {
  context_.spend((dimension > 0 ? 12 : 3) * (slots.size() + problem_.size()));
  unplaced_.assign(problem_.size(), 0);
  to_order_.resize(problem_.size());
  for_each_in(wanted, [&](Index order) {
    unplaced_[order] = size(dimension, order, problem_.order(order).quantity);
  });
  rooms_.clear();
  for (const Index vessel : vessels) {
    rooms_.push_back(capacity(dimension, vessel));
  }
  flows_.assign(slots.size(), 0);
  spans_.clear();
  for (const auto& [batch, order, low, high] : slots) {
    const Small least = size(dimension, order, low);
    spans_.push_back(size(dimension, order, high) + (dimension > 0 ? 1 : 0) - least);
    unplaced_[order] = std::max<Small>(0, unplaced_[order] - least);
    rooms_[batch] = std::max<Small>(0, rooms_[batch] - least);
  }
}

std::span<const Small> Amounts::place_in_turn(std::span<const Index> orders,
                                              std::span<const Slot> slots,
                                              std::span<const Index> vessels) {
  Mask wanted = 0;
  std::ranges::for_each(orders, [&](Index order) { wanted |= mask_of(order); });
  start(0, slots, vessels, wanted);
  for (const Index order : orders) {
    while (unplaced_[order] > 0 && augment(order, slots) == 0) {
    }
  }
  return unplaced_;
}

Amounts::Lack Amounts::lack(std::size_t dimension, std::span<const Slot> slots,
                            std::span<const Index> vessels, Mask wanted) {
  start(dimension, slots, vessels, wanted);
  Lack lack;
  for_each_in(wanted, [&](Index order) {
    Mask reached = 0;
    while (unplaced_[order] > 0 && reached == 0) {
      reached = augment(order, slots);
    }
    lack.amount = std::min(kMost, lack.amount + unplaced_[order]);
    lack.orders |= reached;
    if (reached != 0 && (lack.fewest == 0 || std::popcount(reached) < std::popcount(lack.fewest))) {
      lack.fewest = reached;
    }
  });
  return lack;
}

/// A piece is at least what the order's others leave, and what the batch's others lack of its least
/// load. It is at most what those leave of the order, and of the room.
bool Amounts::narrow(std::span<Slot> slots, std::span<const Index> vessels, Mask wanted) const {
  context_.spend(slots.size() * (slots.size() + 30 * dimensions()));
  for (Slot& slot : slots) {
    const Order& order = problem_.order(slot.order);
    Int needed = (wanted & mask_of(slot.order)) != 0 ? order.quantity : 0;
    Int high = order.quantity;
    Int too_light = problem_.vessel(vessels[slot.batch]).min_load;
    for (const Slot& other : slots) {
      too_light -= other.batch == slot.batch && &other != &slot ? other.high : 0;
      if (other.order == slot.order && &other != &slot) {
        needed -= other.high;
        high -= other.low;
      }
    }
    for (std::size_t dimension = 0; dimension < dimensions(); ++dimension) {
      Int room = capacity(dimension, vessels[slot.batch]);
      for (const Slot& other : slots) {
        room -= other.batch == slot.batch && &other != &slot
                    ? size(dimension, other.order, other.low)
                    : 0;
      }
      const auto [share, per] =
          dimension == 0 ? Rate{1, 1} : problem_.limits[dimension - 1]->rate(order.row);
      if (share > 0) {
        high = lesser(high, problem_.is_real ? divide_up(room * per, share) : room * per / share);
      }
    }
    high = lesser(high, slot.high) / order.step * order.step;
    const Int low =
        divide_up(greater(greater(needed, too_light), slot.low), order.step) * order.step;
    if (low > high) {
      return false;
    }
    slot.low = low.small();
    slot.high = high.small();
  }
  return true;
}

bool Amounts::refutes(std::vector<Slot> slots, std::span<const Index> vessels, Mask wanted,
                      Small end, int depth) {
  constexpr int kMostDepth = 200;
  for (int round = 0; round < 3; ++round) {
    if (!narrow(slots, vessels, wanted)) {
      return true;
    }
  }
  for (std::size_t dimension = 0; dimension < dimensions(); ++dimension) {
    if (lack(dimension, slots, vessels, wanted).amount > 0) {
      return true;
    }
  }
  // A real range must have a whole number inside it.
  const auto width = [&](const Slot& slot) { return slot.high - slot.low; };
  const auto widest = std::ranges::max_element(slots, {}, width);
  if (widest == slots.end() || width(*widest) < (problem_.is_real ? 2 : 1) || depth == kMostDepth ||
      context_.work_left() < end) {
    return false;
  }
  const Small step = problem_.order(widest->order).step;
  const Small middle = widest->low + width(*widest) / step / 2 * step;
  std::vector<Slot> lower = slots;
  lower[static_cast<std::size_t>(widest - slots.begin())].high = middle;
  widest->low = middle + (problem_.is_real ? 0 : step);
  return refutes(std::move(lower), vessels, wanted, end, depth + 1) &&
         refutes(std::move(slots), vessels, wanted, end, depth + 1);
}

}  // namespace lotpack::verify
