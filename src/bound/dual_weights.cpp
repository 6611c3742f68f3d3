#include "bound/dual_weights.hpp"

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

DualWeight total_weight(const DualWeights& weights) {
  return std::reduce(weights.begin(), weights.end());
}

void keep_higher(DualWeights& best, DualWeights other) {
  if (total_weight(other) > total_weight(best)) {
    best = std::move(other);
  }
}

DualWeights volume_weights(const Instance& instance, const Graph& graph) {
  std::vector<std::pair<Wide, OrderIndex>> rooms;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    rooms.emplace_back(forced_room(instance, graph, order), order);
  }
  std::ranges::sort(rooms, std::greater{});
  DualWeights weights(instance.size());
  // Two partners could share a batch, whose room must count only once.
  std::vector<bool> beside_charged(instance.size(), false);
  for (const auto& [room, order] : rooms) {
    const Wide charge = beside_charged[order] ? 0 : room;
    weights[order] = (instance.quantities[order] + charge) * kBatchWeight / instance.capacity;
    if (charge > 0) {
      for (const OrderIndex partner : graph.neighbours(order)) {
        beside_charged[partner] = true;
      }
    }
  }
  return weights;
}

}  // namespace lotpack
