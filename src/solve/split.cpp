#include "solve/split.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "construct/sweep/sweep_fit.hpp"
#include "lotpack/error.hpp"
#include "model/compatibility/components.hpp"
#include "problem/residual.hpp"
#include "util/disjoint_sets.hpp"
#include "util/text.hpp"

namespace lotpack {
namespace {

constexpr std::string_view kShortageRemedy =
    "Add a dear vessel with no count: the plan then shows what it has to take";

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

/// A plan for what the component leaves, as if no vessel had a count.
Plan plan_of_waiting_orders(const Component& component) {
  const Ledger ledger(component.instance, component.plan);
  Instance rest = ledger.rest(ledger.unfinished_orders());
  for (VesselType& vessel : rest.loads.vessels) {
    vessel.count = kNoCount;
  }
  return sweep_in_style(rest, {});
}

/// For each vessel, how many more batches the plans have in it than it can make.
std::vector<std::string> shortages(const Problem& problem, std::span<const Component> components) {
  const LoadRules& loads = residual_instance(problem).loads;
  std::vector<BatchCount> used(loads.vessel_count());
  for (const Component& component : components) {
    const Plan more = component.leaves_orders() ? plan_of_waiting_orders(component) : Plan();
    for (const Plan* plan : {&component.plan, &more}) {
      for (const Batch batch : *plan) {
        used[component.vessels.originals[batch.vessel]] += batch.repeat;
      }
    }
  }
  std::vector<std::string> texts;
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    if (const BatchCount lack = used[vessel] - loads.vessels[vessel].count; lack > 0) {
      texts.push_back(fmt::format("{} more of {}", lack, vessel_in_words(problem, vessel)));
    }
  }
  if (texts.empty() && std::ranges::any_of(components, &Component::leaves_orders)) {
    texts.emplace_back("one more vessel");
  }
  return texts;
}

}  // namespace

std::vector<Component> split_problem(const Problem& problem) {
  const Instance& work = residual_instance(problem);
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

void refuse_proven_shortage(const Problem& problem, std::span<const Component> components) {
  const LoadRules& loads = residual_instance(problem).loads;
  if (!loads.has_counts()) {
    return;
  }
  std::vector<BatchCount> needed(loads.vessel_count());
  for (const Component& component : components) {
    if (component.lacks_vessels()) {
      throw InfeasibleError(fmt::format("the vessels are too few for these orders; {} would do. {}",
                                        fmt::join(shortages(problem, components), " and "),
                                        kShortageRemedy));
    }
    const std::vector<VesselIndex>& vessels = component.vessels.originals;
    needed[vessels.front()] += vessels.size() == 1 ? component.bound : 0;
  }
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    if (const BatchCount count = loads.vessels[vessel].count; needed[vessel] > count) {
      throw InfeasibleError(fmt::format(
          "the vessels are too few: the orders need at least {} of {}, and it has {}{}. {}",
          needed[vessel], vessel_in_words(problem, vessel), count,
          problem.locked().entry_count() > 0 ? " left beside the locked batches" : "",
          kShortageRemedy));
    }
  }
}

bool has_shortage(const Problem& problem, std::span<const Component> components) {
  return residual_instance(problem).loads.has_counts() && !shortages(problem, components).empty();
}

void refuse_shortage(const Problem& problem, std::span<const Component> components) {
  refuse_proven_shortage(problem, components);
  if (has_shortage(problem, components)) {
    throw SystemError(
        fmt::format("no plan was found for these vessels, and none is ruled out; the best needs "
                    "{}. {}. A longer --time-limit may also find one",
                    fmt::join(shortages(problem, components), " and "), kShortageRemedy));
  }
}

}  // namespace lotpack
