#include "model/instance.hpp"

#include <algorithm>
#include <cassert>

#include "model/loading/solo.hpp"
#include "model/objective.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack {

bool Instance::all_whole() const {
  for (OrderIndex order = 0; order < size(); ++order) {
    if (quantities[order] > 0 && !is_whole(order)) {
      return false;
    }
  }
  return true;
}

Cost Instance::cost_of(const Plan& plan) const { return plan_cost(*this, plan); }

BatchCount Instance::unconsolidated() const {
  BatchCount count = 0;
  for (OrderIndex order = 0; order < size(); ++order) {
    // An order that may be left need fit no vessel.
    const Quantity hold = quantities[order] > 0 ? largest_hold(*this, order) : 0;
    count += hold > 0 ? batches_for(quantities[order], hold) : 0;
  }
  return count;
}

Instance Instance::subset(std::span<const OrderIndex> orders) const {
  Instance part{capacity,
                orders_per_batch,
                gather(quantities, orders),
                {},
                compatibility.subset(orders),
                loads.subset(orders),
                aims.subset(orders)};
  if (!worths.empty()) {
    part.worths = {gather(worths.of_orders, orders), worths.of_vessels, worths.ticks_per_cost};
  }
  if (std::ranges::any_of(orders, [&](OrderIndex order) { return smallest_piece(order) > 1; })) {
    part.smallest_pieces = gather(smallest_pieces, orders);
  }
  return part;
}

Quantity slack_of(const Instance& instance, OrderIndex order) {
  return instance.capacity - remainder_of(instance.quantities[order], instance.capacity);
}

void add_pure_batches(Plan& plan, OrderIndex order, Quantity amount, Quantity capacity,
                      Quantity smallest) {
  if (amount == 0) {
    return;
  }
  const BatchCount count = batches_for(amount, capacity);
  if (amount % capacity == 0 || remainder_of(amount, capacity) >= smallest) {
    plan.add({{order, capacity}}, amount / capacity);
    plan.add({{order, amount % capacity}}, count - amount / capacity);
    return;
  }
  // Every batch gets the smallest piece, and the rest fills them up one after another.
  assert(smallest < capacity && count * smallest <= amount);
  const Quantity rest = amount - count * smallest;
  const BatchCount full = rest / (capacity - smallest);
  const Quantity odd = rest % (capacity - smallest);
  const BatchCount between = odd > 0 ? 1 : 0;
  plan.add({{order, capacity}}, full);
  plan.add({{order, smallest + odd}}, between);
  plan.add({{order, smallest}}, count - full - between);
}

Plan unconsolidated_plan(const Instance& instance) {
  Plan plan;
  std::vector<BatchCount> stock = vessel_stock(instance.loads);
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    if (instance.is_plain()) {
      add_pure_batches(plan, order, instance.quantities[order], instance.capacity,
                       instance.smallest_piece(order));
    } else {
      add_solo_batches(instance, order, stock, plan);
    }
  }
  return plan;
}

void add_renumbered(Plan& plan, const Plan& part, std::span<const OrderIndex> orders) {
  std::vector<Piece> pieces;
  for (const Batch batch : part) {
    pieces.assign(batch.pieces.begin(), batch.pieces.end());
    for (Piece& piece : pieces) {
      piece.order = orders[piece.order];
    }
    plan.add_batch({pieces, batch.repeat, batch.number, batch.vessel});
  }
}

}  // namespace lotpack
