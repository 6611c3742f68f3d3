#include "colgen/batches/pricing_sets.hpp"

#include <algorithm>

#include "bound/least_costs.hpp"
#include "model/compatibility/partner_index.hpp"
#include "model/size_limits.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

std::size_t members_of(std::span<const OrderSet> sets) {
  std::size_t members = 0;
  for (const OrderSet& set : sets) {
    members += set.size();
  }
  return members;
}

/// About how many members verifying visits in one vessel, at all distances.
std::size_t visits_by_distance(const Instance& instance, std::span<const OrderSet> cliques) {
  constexpr std::size_t kMostFares = 12;
  std::size_t visits = 0;
  std::vector<std::int64_t> seen;
  for (const OrderSet& clique : cliques) {
    seen.clear();
    for (auto order = clique.begin(); order != clique.end() && seen.size() < kMostFares; ++order) {
      if (std::ranges::count(seen, instance.loads.distances[*order]) == 0) {
        seen.push_back(instance.loads.distances[*order]);
      }
    }
    visits += clique.size() * seen.size();
  }
  return visits;
}

/// Each order's set has its partners that go no farther, or as far and come earlier.
PricingSets anchored_sets(const Instance& instance, const Graph& pairs) {
  const auto rank = [&](OrderIndex order) {
    return std::pair(distance_of(instance.loads, order), order);
  };
  PricingSets found{.are_cliques = false, .are_anchored = true};
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    OrderSet& set = found.sets.emplace_back(1, order);
    std::ranges::copy_if(pairs.neighbours(order), std::back_inserter(set),
                         [&](OrderIndex other) { return rank(other) < rank(order); });
    std::ranges::sort(set);
    found.novelty.emplace_back(set.size())[std::ranges::find(set, order) - set.begin()] = 1;
  }
  return found;
}

/// `instance` has one order of each type.
PricingSets sets_of(const Instance& instance, std::size_t most_members, Budget& budget) {
  Cliques cliques = covering_cliques(instance, most_members, budget)
                        .value_or(Cliques{{all_orders(instance.size())}, false});
  const bool has_distances = !instance.loads.distances.empty();
  if (has_distances || (has_small_batches(instance) && !instance.is_plain())) {
    const std::size_t most = std::min(
        has_distances ? visits_by_distance(instance, cliques.sets) / 2 : members_of(cliques.sets),
        size_limits().most_clique_members);
    const std::optional<Graph> pairs = list_pairs(instance.compatibility, instance.size(), most);
    budget.spend(40 * Work{instance.size()} +
                 8 * static_cast<Work>(pairs ? pairs->edge_count() : most));
    if (pairs) {
      return anchored_sets(instance, *pairs);
    }
  }
  std::vector<std::vector<std::uint16_t>> novelty =
      novelty_bits(cliques.sets, instance.size(), budget);
  return {std::move(cliques.sets), std::move(novelty), cliques.exact};
}

}  // namespace

PricingSets list_pricing_sets(const PieceTypes& types, bool is_exact, Budget& budget) {
  const Instance& instance = types.instance();
  if (types.detail() == Detail::coarse) {
    return {{all_orders(types.size())},
            {std::vector<std::uint16_t>(types.size())},
            false,
            false,
            types.size()};
  }
  std::vector<OrderIndex> samples;
  for (TypeIndex type = 0; type < types.size() && types.size() < instance.size(); ++type) {
    samples.push_back(types[type].sample);
  }
  const SizeLimits& limits = size_limits();
  const std::size_t most =
      std::clamp(limits.most_clique_members / instance.loads.vessel_count() / (is_exact ? 40 : 1),
                 (instance.compatibility.pairs ? limits.most_clique_members_per_order
                                               : limits.fewest_clique_members_per_order) *
                     types.size(),
                 limits.most_clique_members_per_order * types.size());
  PricingSets found = samples.empty() ? sets_of(instance, most, budget)
                                      : sets_of(instance.subset(samples), most, budget);
  found.members = members_of(found.sets);
  return found;
}

}  // namespace lotpack
