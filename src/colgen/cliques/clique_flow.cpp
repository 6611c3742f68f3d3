#include "colgen/cliques/clique_flow.hpp"

#include <cmath>

#include "model/clique.hpp"
#include "util/disjoint_sets.hpp"

namespace lotpack {

CliqueFlow::CliqueFlow(const Instance& instance, std::span<const UsedSupport> used, Budget& budget)
    : instance_(instance), used_(used), flow_(instance.size() + used.size()) {
  // Whole counts stay exact on this grid.
  constexpr std::int64_t kSteps = 1 << 16;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    flow_.add_supply(order, instance.quantities[order]);
  }
  for (std::size_t at = 0; at < used.size(); ++at) {
    const Wide room = Wide{std::llround(used[at].batches * kSteps)} * instance.capacity / kSteps;
    flow_.add_supply(instance.size() + at, -room);
    for (const OrderIndex order : used[at].orders) {
      flow_.add_link(order, instance.size() + at, MaxFlow::kAmple);
    }
    budget.spend(15 * std::ssize(used[at].orders));
  }
  flow_.settle();
}

std::vector<OrderSet> CliqueFlow::overfull_sets() const {
  DisjointSets parts(instance_.size());
  for (const UsedSupport& clique : used_) {
    OrderIndex first = kNoOrder;
    for (const OrderIndex order : clique.orders) {
      if (flow_.is_supplied(order)) {
        first = std::min(first, order);
        parts.join(first, order);
      }
    }
  }
  std::vector<OrderSet> sets(instance_.size());
  for (OrderIndex order = 0; order < instance_.size(); ++order) {
    if (flow_.is_supplied(order)) {
      sets[parts.find(order)].push_back(order);
    }
  }
  std::erase(sets, OrderSet{});
  return sets;
}

Plan CliqueFlow::plan() const {
  Plan plan;
  std::size_t link = 0;
  for (const UsedSupport& clique : used_) {
    std::vector<Piece> pieces;
    for (const OrderIndex order : clique.orders) {
      if (const Wide amount = flow_.flow(link++); amount > 0) {
        pieces.push_back({order, static_cast<Quantity>(amount)});
      }
    }
    if (!pieces.empty()) {
      lay_out_clique(instance_, pieces, plan);
    }
  }
  return plan;
}

}  // namespace lotpack
