#include "colgen/column_neighbourhood.hpp"

#include <algorithm>
#include <utility>

namespace lotpack {
namespace {

/// The packing, with a group of one for each order that it leaves alone.
std::vector<Group> with_lone_orders(const OrderTypes& types, std::span<const Group> packing) {
  std::vector<Group> groups(packing.begin(), packing.end());
  Demand alone = types.demand();
  for (const Group& group : packing) {
    group.take_from(alone);
  }
  for (TypeIndex type = 0; type < types.size(); ++type) {
    groups.insert(groups.end(), alone[type], Group{{{type}}});
  }
  return groups;
}

}  // namespace

Neighbourhood free_neighbourhood(const OrderTypes& types, std::span<const Group> packing,
                                 std::span<const double> prices, const GroupFinder& finder,
                                 std::size_t size, Random& random) {
  if (size >= types.instance().size()) {
    return {{}, {packing.begin(), packing.end()}, types.demand()};
  }
  std::vector<Group> groups = with_lone_orders(types, packing);
  std::vector<std::uint32_t> group_of(types.instance().size());
  Demand unplaced = types.demand();
  std::vector<double> losses_so_far;
  double total_loss = 0;
  for (std::uint32_t at = 0; at < groups.size(); ++at) {
    for (const Group::Member& member : groups[at].members) {
      group_of[types.orders(member.type)[--unplaced[member.type]]] = at;
    }
    total_loss += std::max(0.0, -groups[at].profit(prices)) + 1e-3;
    losses_so_far.push_back(total_loss);
  }

  Neighbourhood result{.demand = Demand(types.size(), 0)};
  std::vector<TypeIndex> freed_types;
  const auto release = [&](std::size_t at) {
    Group group = std::exchange(groups[at], {});
    group.return_to(result.demand);
    for (const Group::Member& member : group.members) {
      freed_types.push_back(member.type);
    }
    if (group.saving > 0) {
      result.freed.push_back(std::move(group));
    }
  };
  const double jumps = 0.3 * random.fraction();
  for (std::size_t tries = 0; freed_types.size() < size && tries < 10 * size; ++tries) {
    if (freed_types.empty() || random.fraction() < jumps) {
      const auto drawn = std::ranges::lower_bound(losses_so_far, random.fraction() * total_loss);
      release(drawn - losses_so_far.begin());
    } else {
      const TypeIndex from = freed_types[random.below(freed_types.size())];
      const std::span<const OrderIndex> orders = types.orders(finder.draw_partner(from, random));
      release(group_of[orders[random.below(orders.size())]]);
    }
  }
  std::erase_if(groups, [](const Group& group) { return group.saving == 0; });
  result.kept = std::move(groups);
  return result;
}

}  // namespace lotpack
