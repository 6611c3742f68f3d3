#include "colgen/column_neighbourhood.hpp"

#include <algorithm>
#include <utility>

namespace lotpack {
namespace {

/// The packing, with a pattern of one for each order that it leaves alone.
std::vector<Pattern> with_lone_orders(const OrderTypes& types, std::span<const Pattern> packing) {
  std::vector<Pattern> patterns(packing.begin(), packing.end());
  Demand alone = types.demand();
  for (const Pattern& pattern : packing) {
    pattern.take_from(alone);
  }
  for (TypeIndex type = 0; type < types.size(); ++type) {
    patterns.insert(patterns.end(), alone[type], Pattern{{{type}}});
  }
  return patterns;
}

}  // namespace

Neighbourhood free_neighbourhood(const OrderTypes& types, std::span<const Pattern> packing,
                                 std::span<const double> duals, const HeuristicPricer& heuristic,
                                 std::size_t size, Random& random) {
  if (size >= types.instance().size()) {
    return {{}, {packing.begin(), packing.end()}, types.demand()};
  }
  std::vector<Pattern> patterns = with_lone_orders(types, packing);
  std::vector<std::uint32_t> pattern_of(types.instance().size());
  Demand unplaced = types.demand();
  std::vector<double> losses_so_far;
  double total_loss = 0;
  for (std::uint32_t at = 0; at < patterns.size(); ++at) {
    for (const Pattern::Member& member : patterns[at].members) {
      pattern_of[types.orders(member.type)[--unplaced[member.type]]] = at;
    }
    total_loss += std::max(0.0, -patterns[at].reduced_cost(duals)) + 1e-3;
    losses_so_far.push_back(total_loss);
  }

  Neighbourhood result{.demand = Demand(types.size(), 0)};
  std::vector<TypeIndex> freed_types;
  const auto release = [&](std::size_t at) {
    Pattern pattern = std::exchange(patterns[at], {});
    pattern.return_to(result.demand);
    for (const Pattern::Member& member : pattern.members) {
      freed_types.push_back(member.type);
    }
    if (pattern.saving > 0) {
      result.freed.push_back(std::move(pattern));
    }
  };
  const double jumps = 0.3 * random.fraction();
  for (std::size_t tries = 0; freed_types.size() < size && tries < 10 * size; ++tries) {
    if (freed_types.empty() || random.fraction() < jumps) {
      const auto drawn = std::ranges::lower_bound(losses_so_far, random.fraction() * total_loss);
      release(drawn - losses_so_far.begin());
    } else {
      const TypeIndex from = freed_types[random.below(freed_types.size())];
      const std::span<const OrderIndex> orders = types.orders(heuristic.draw_partner(from, random));
      release(pattern_of[orders[random.below(orders.size())]]);
    }
  }
  std::erase_if(patterns, [](const Pattern& pattern) { return pattern.saving == 0; });
  result.kept = std::move(patterns);
  return result;
}

}  // namespace lotpack
