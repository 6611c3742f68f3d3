#include "bound/order_costs.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

/// The least room that stays empty in the batches that hold the order.
Wide forced_room(const Instance& instance, const Graph& graph, OrderIndex order) {
  std::vector<Quantity> partners;
  for (const OrderIndex partner : graph.neighbours(order)) {
    partners.push_back(instance.quantities[partner]);
  }
  std::ranges::sort(partners, std::greater{});
  const Wide places_per_batch = instance.orders_per_batch - 1;
  Wide batches = batches_for(instance.quantities[order], instance.capacity);
  Wide load = instance.quantities[order];
  Wide least = instance.capacity;
  for (std::size_t taken = 0;; ++batches) {
    for (; taken < partners.size() && taken < batches * places_per_batch; ++taken) {
      load += partners[taken];
    }
    least = std::min(least, batches * instance.capacity - load);
    if (least <= 0 || taken == partners.size() || places_per_batch == 0) {
      return std::max<Wide>(least, 0);
    }
  }
}

}  // namespace

Cost total_cost(const OrderCosts& costs) { return std::reduce(costs.begin(), costs.end()); }

void keep_higher(OrderCosts& best, OrderCosts other) {
  if (total_cost(other) > total_cost(best)) {
    best = std::move(other);
  }
}

OrderCosts volume_costs(const Instance& instance, const Graph& graph) {
  std::vector<std::pair<Wide, OrderIndex>> rooms;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    rooms.emplace_back(forced_room(instance, graph, order), order);
  }
  std::ranges::sort(rooms, std::greater{});
  OrderCosts costs(instance.size());
  // Two partners could share a batch, whose room must count only once.
  std::vector<bool> beside_charged(instance.size(), false);
  for (const auto& [room, order] : rooms) {
    const Wide charge = beside_charged[order] ? 0 : room;
    costs[order] =
        static_cast<Cost>((instance.quantities[order] + charge) * kBatchCost / instance.capacity);
    if (charge > 0) {
      for (const OrderIndex partner : graph.neighbours(order)) {
        beside_charged[partner] = true;
      }
    }
  }
  return costs;
}

}  // namespace lotpack
