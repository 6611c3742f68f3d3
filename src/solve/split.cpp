#include "solve/split.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "model/compatibility/components.hpp"
#include "problem/residual.hpp"
#include "util/disjoint_sets.hpp"

namespace lotpack {
namespace {

/// The rules with one more: orders share only if a chain of common vessels links their kinds.
Compatibility within_fleets(const Instance& work) {
  const LoadRules& loads = work.loads;
  const auto kinds = static_cast<std::uint32_t>(loads.vessels.front().kinds.size());
  DisjointSets fleets(kinds + loads.vessel_count());
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    for (std::uint32_t kind = 0; kind < kinds; ++kind) {
      if (loads.vessels[vessel].kinds[kind]) {
        fleets.join(kind, kinds + vessel);
      }
    }
  }
  Compatibility rules = work.compatibility;
  rules.classes.resize(work.size());
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> numbers;
  for (OrderIndex order = 0; order < work.size(); ++order) {
    if (std::uint32_t& group = rules.classes[order]; group != Compatibility::kAlone) {
      group = numbers.try_emplace({group, fleets.find(loads.kinds[order])}, numbers.size())
                  .first->second;
    }
  }
  return rules;
}

/// Orders of different kinds stay apart, so that each may be left with one vessel.
std::vector<std::vector<OrderIndex>> by_kind(const LoadRules& loads, std::vector<OrderIndex> lone) {
  if (loads.kinds.empty()) {
    return {std::move(lone)};
  }
  std::vector<std::vector<OrderIndex>> kinds(loads.vessels.front().kinds.size());
  for (const OrderIndex order : lone) {
    kinds[loads.kinds[order]].push_back(order);
  }
  return kinds;
}

/// Rivals for a counted vessel become one component, so that one search can trade it among them.
void merge_rivals(const LoadRules& loads, std::vector<Component>& components) {
  const auto count = static_cast<std::uint32_t>(components.size());
  DisjointSets rivals(count + loads.vessel_count());
  for (std::uint32_t at = 0; at < count; ++at) {
    for (const VesselIndex vessel : components[at].vessels.originals) {
      if (loads.vessels[vessel].is_counted()) {
        rivals.join(at, count + vessel);
      }
    }
  }
  // With one vessel at a flat price, each needs its fewest batches, and has nothing to trade.
  const bool counts_batches = loads.has_flat_costs() && !loads.has_min_loads();
  std::set<std::uint32_t> with_choice;
  for (std::uint32_t at = 0; at < count; ++at) {
    if (components[at].vessels.originals.size() > 1 || !counts_batches) {
      with_choice.insert(rivals.find(at));
    }
  }
  for (std::uint32_t at = 0; at < count; ++at) {
    const std::uint32_t first = rivals.find(at);
    if (first != at && with_choice.contains(first)) {
      Component& merged = components[first];
      const Component own = std::exchange(components[at], {});
      merged.orders.insert(merged.orders.end(), own.orders.begin(), own.orders.end());
      merged.is_lone = false;
      std::vector<VesselIndex> vessels;
      std::ranges::set_union(merged.vessels.originals, own.vessels.originals,
                             std::back_inserter(vessels));
      merged.vessels.originals = std::move(vessels);
    }
  }
}

}  // namespace

std::vector<Component> split_problem(const Problem& problem, const Instance& work) {
  Components split;
  std::ranges::copy_if(orders_by_id(problem), std::back_inserter(split.lone),
                       [&](OrderIndex order) { return work.quantities[order] > 0; });
  if (work.orders_per_batch > 1) {
    split = work.loads.kinds.empty() ? find_components(work.compatibility, split.lone)
                                     : find_components(within_fleets(work), split.lone);
  }
  std::ranges::stable_sort(split.connected, std::greater{}, &std::vector<OrderIndex>::size);
  std::vector<Component> components;
  components.reserve(split.connected.size() + 1);
  for (std::vector<OrderIndex>& orders : split.connected) {
    components.push_back({.orders = std::move(orders)});
  }
  for (std::vector<OrderIndex>& orders : by_kind(work.loads, std::move(split.lone))) {
    components.push_back({.orders = std::move(orders), .is_lone = true});
  }
  if (!work.is_plain()) {
    for (Component& component : components) {
      component.vessels.originals = useful_vessels(work, component.orders);
    }
    merge_rivals(work.loads, components);
  }
  std::erase_if(components, [](const Component& component) { return component.orders.empty(); });
  return components;
}

Plan joined_plan(std::span<const Component> components) {
  Plan plan;
  std::vector<Piece> pieces;
  for (const Component& component : components) {
    for (const Batch batch : component.plan) {
      pieces.clear();
      for (const Piece& piece : batch.pieces) {
        pieces.push_back({component.orders[piece.order], piece.quantity});
      }
      plan.add_batch({pieces, batch.repeat, 0, component.vessels.originals[batch.vessel]});
    }
  }
  return plan;
}

}  // namespace lotpack
