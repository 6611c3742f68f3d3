#include "solve/provers/tree_weights.hpp"

#include "bound/cheap_bounds.hpp"
#include "bound/load_bounds.hpp"
#include "colgen/core/generation.hpp"
#include "colgen/patterns/proximal_patterns.hpp"
#include "colgen/trees/tree_growth.hpp"
#include "colgen/trees/tree_pricer.hpp"
#include "model/compatibility/partner_index.hpp"
#include "model/size_limits.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// The plain grid loses most where batches are full, and the elastic one where they have room.
std::unique_ptr<ExactPricer> pricer_for(const OrderTypes& types, const Hypergraph& hypergraph,
                                        const TreeOrigin& origin, double waste) {
  constexpr double kLittleWastePerOrder = 0.03;
  return waste < kLittleWastePerOrder * types.size()
             ? make_elastic_pricer(types, hypergraph, origin)
             : make_tree_pricer(types, hypergraph, origin);
}

Resumable weigh_on_grids(const OrderTypes& types, const Hypergraph& hypergraph,
                         const TreeOrigin& origin, DualWeights start, const Stakes& stakes,
                         ArguedWeights& weights) {
  const std::unique_ptr<HeuristicPricer> heuristic = make_tree_growth(types, hypergraph);
  stakes.budget->spend(30 * Work{hypergraph.size()});
  std::unique_ptr<ExactPricer> pricer;
  Certificate proof;
  do {
    ProximalPatterns patterns(types, *heuristic, stakes, start);
    co_await generate_columns(patterns, stakes, Purpose::root, proof);
    const double hope = patterns.estimate();
    const auto lead_over = [&](Cost cost) {
      return hope - static_cast<double>(cost - patterns.base_cost());
    };
    // An estimate above the plan shows that pricing misses large patterns, which take too long.
    if (lead_over(stakes.best) > patterns.tolerance() ||
        lead_over(stakes.known) < static_cast<double>(stakes.best - stakes.known) / 8) {
      co_return;
    }
    if (!pricer) {
      pricer = pricer_for(types, hypergraph, origin, lead_over(volume_bound(types.instance())));
    }
    if (!pricer) {
      co_return;
    }
    start = patterns.guessed_weights();
    patterns.price_exactly(*pricer);
    Resumable steps = generate_columns(patterns, stakes, Purpose::root, proof);
    for (bool goes_on = true; goes_on; co_await std::suspend_always{}) {
      goes_on = steps.advance();
      keep_higher(weights, patterns.take_weights());
    }
    if (lead_over(stakes.known) < patterns.tolerance()) {
      co_return;
    }
  } while (pricer->refine());
}

}  // namespace

Resumable weigh_by_trees(const Instance& instance, DualWeights start, const Stakes& stakes,
                         std::uint64_t seed, ArguedWeights& weights) {
  const std::size_t most_edges =
      std::min(size_limits().most_edges_per_order_for_proximal * instance.size(),
               size_limits().most_edges_for_proximal);
  if (!list_pairs(instance.compatibility, instance.size(), most_edges)) {
    co_return;
  }
  std::optional<Instance> relaxed;
  TreeOrigin origin{instance.is_plain() ? 0 : tightest_dimension(instance),
                    all_orders(instance.size())};
  std::vector<OrderIndex>& orders = origin.orders;
  if (!instance.is_plain()) {
    relaxed = relax_to_dimension(instance, origin.dimension);
    std::erase_if(orders, [&](OrderIndex order) { return relaxed->quantities[order] == 0; });
    relaxed = relaxed->subset(orders);
    start.clear();
  }
  Random random(seed);
  const OrderTypes types(relaxed ? *relaxed : instance, false);
  const Hypergraph hypergraph(types, most_edges, random, *stakes.budget);
  if (!hypergraph.complete() || orders.empty()) {
    co_return;
  }
  ArguedWeights found;
  Resumable steps = weigh_on_grids(types, hypergraph, origin, std::move(start), stakes, found);
  for (bool goes_on = true; goes_on; co_await std::suspend_always{}) {
    goes_on = steps.advance();
    DualWeights spread(found.values.empty() ? 0 : instance.size());
    for (std::size_t place = 0; place < found.values.size(); ++place) {
      spread[orders[place]] = found.values[place];
    }
    keep_higher(weights, {std::move(spread), found.argument});
    found = {};
  }
}

}  // namespace lotpack
