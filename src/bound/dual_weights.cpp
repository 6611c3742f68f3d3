#include "bound/dual_weights.hpp"

#include <algorithm>
#include <functional>
#include <numeric>
#include <utility>

#include "util/arithmetic.hpp"
#include "util/gather.hpp"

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

class ForcedRooms final : public Argument {
 public:
  explicit ForcedRooms(std::vector<bool> is_charged) : is_charged_(std::move(is_charged)) {}

  void write(ProofText& text) const override {
    write_on(all_orders(static_cast<OrderIndex>(is_charged_.size())), text);
  }
  void write_on(std::span<const OrderIndex> orders, ProofText& text) const override {
    text.line("rooms");
    for (OrderIndex at = 0; at < orders.size(); ++at) {
      if (is_charged_[orders[at]]) {
        text.add(at);
      }
    }
  }

 private:
  std::vector<bool> is_charged_;
};

}  // namespace

DualWeight total_weight(const DualWeights& weights) {
  return std::reduce(weights.begin(), weights.end());
}

void keep_higher(DualWeights& best, DualWeights other) {
  if (total_weight(other) > total_weight(best)) {
    best = std::move(other);
  }
}

void keep_higher(ArguedWeights& best, ArguedWeights other) {
  if (total_weight(other.values) > total_weight(best.values)) {
    best = std::move(other);
  }
}

Certificate certificate_of(const Instance& instance, const ArguedWeights& weights) {
  return {instance,
          Certificate::Cover{
              .values = weights.values, .worths = {kBatchWeight}, .argument = weights.argument}};
}

ArguedWeights volume_weights(const Instance& instance, const Graph& graph) {
  std::vector<std::pair<Wide, OrderIndex>> rooms;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    rooms.emplace_back(forced_room(instance, graph, order), order);
  }
  std::ranges::sort(rooms, std::greater{});
  DualWeights weights(instance.size());
  // Two partners could share a batch, whose room must count only once.
  std::vector<bool> beside_charged(instance.size(), false);
  std::vector<bool> is_charged(instance.size(), false);
  for (const auto& [room, order] : rooms) {
    const Wide charge = beside_charged[order] ? 0 : room;
    weights[order] = (instance.quantities[order] + charge) * kBatchWeight / instance.capacity;
    if (charge > 0) {
      is_charged[order] = true;
      for (const OrderIndex partner : graph.neighbours(order)) {
        beside_charged[partner] = true;
      }
    }
  }
  return {std::move(weights), std::make_shared<ForcedRooms>(std::move(is_charged))};
}

}  // namespace lotpack
