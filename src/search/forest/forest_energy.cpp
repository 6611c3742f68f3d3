#include "search/forest/forest_energy.hpp"

#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

/// No order has children enough to tell this count of batches from a larger one.
constexpr std::int32_t kCountless = 1 << 29;

std::int32_t clipped(BatchCount count) {
  return static_cast<std::int32_t>(std::min<BatchCount>(count, kCountless));
}

}  // namespace

ForestEnergy::ForestEnergy(const Instance& instance)
    : capacity_(instance.capacity),
      per_unit_(1 / static_cast<double>(instance.capacity)),
      smallest_pieces_(instance.smallest_pieces),
      batches_(instance.unconsolidated()) {
  nodes_.reserve(instance.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Quantity quantity = instance.quantities[order];
    const BatchCount alone = batches_for(quantity, capacity_);
    const BatchCount extra_pieces = quantity / instance.smallest_piece(order) - alone;
    nodes_.push_back(
        {slack_of(instance, order), clipped(alone), clipped(alone) + clipped(extra_pieces)});
  }
}

ForestEnergy::Outcome ForestEnergy::ruled_outcome(OrderIndex order, const Node& node) const {
  const double fine = std::max(node.needed, 0) > node.places ? kIllegal : 0;
  if (node.needed <= 0) {
    return {0, fine + wasted(node.room) - node.needed};
  }
  const Quantity offer = std::min(node.room, capacity_ - smallest_pieces_[order]);
  const double energy = fine + static_cast<double>(node.room - offer) * per_unit_;
  const bool taken = node.parent != kNoOrder && offer >= smallest_pieces_[node.parent];
  return taken ? Outcome{offer, energy} : Outcome{0, energy + wasted(offer)};
}

std::vector<OrderIndex> ForestEnergy::parents() const {
  std::vector<OrderIndex> parents(size());
  for (OrderIndex order = 0; order < size(); ++order) {
    parents[order] = outcome(order, nodes_[order]).passed > 0 ? parent(order) : kNoOrder;
  }
  return parents;
}

bool ForestEnergy::is_consistent(const Instance& instance) const {
  ForestEnergy fresh(instance);
  for (OrderIndex order = 0; order < size(); ++order) {
    if (parent(order) != kNoOrder) {
      fresh.attach(order, parent(order));
    }
  }
  return fresh.nodes_ == nodes_ && fresh.batches() == batches() && fresh.rise() < kIllegal / 2;
}

}  // namespace lotpack
