#include "model/loading/presolve.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "util/arithmetic.hpp"
#include "util/gather.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

/// Whether `large` takes every batch of these kinds that `small` does.
bool holds_all_of(const VesselType& large, const VesselType& small,
                  const std::set<std::uint32_t>& kinds) {
  const auto is_taken = [&](std::uint32_t kind) {
    return large.kinds[kind] || (!small.kinds.empty() && !small.kinds[kind]);
  };
  return large.capacity >= small.capacity &&
         std::ranges::equal(large.limits, small.limits, std::greater_equal{}) &&
         (large.kinds.empty() || std::ranges::all_of(kinds, is_taken));
}

std::set<std::uint32_t> kinds_of(const LoadRules& loads, std::span<const OrderIndex> orders) {
  std::set<std::uint32_t> kinds;
  for (const OrderIndex order : loads.kinds.empty() ? orders.first(0) : orders) {
    kinds.insert(loads.kinds[order]);
  }
  return kinds;
}

void drop_idle_kinds(LoadRules& loads, const std::set<std::uint32_t>& kinds) {
  bool restricted = false;
  for (VesselType& vessel : loads.vessels) {
    if (!vessel.kinds.empty() &&
        std::ranges::all_of(kinds, [&](std::uint32_t kind) { return vessel.kinds[kind]; })) {
      vessel.kinds = {};
    }
    restricted = restricted || !vessel.kinds.empty();
  }
  if (!restricted) {
    loads.kinds = {};
  }
}

void drop_idle_limits(LoadRules& loads) {
  for (std::size_t limit = loads.limits.size(); limit-- > 0;) {
    const auto binds = [&](const VesselType& vessel) {
      return std::ranges::any_of(loads.limits[limit], [&](const Rate& rate) {
        return rate.share_of(vessel.capacity) > vessel.limits[limit];
      });
    };
    if (std::ranges::none_of(loads.vessels, binds)) {
      const auto place = static_cast<std::ptrdiff_t>(limit);
      loads.limits.erase(loads.limits.begin() + place);
      for (VesselType& vessel : loads.vessels) {
        vessel.limits.erase(vessel.limits.begin() + place);
      }
    }
  }
}

bool can_bind(const DistinctRule& rule, std::uint32_t orders_per_batch) {
  std::set<std::uint32_t> seen;
  if (!rule.further.empty()) {
    return true;
  }
  return rule.most < orders_per_batch && std::ranges::any_of(rule.values, [&](std::uint32_t value) {
           seen.insert(value);
           return seen.size() > rule.most;
         });
}

void drop_idle_order_rules(Instance& instance) {
  LoadRules& loads = instance.loads;
  bool steps = false;
  bool pieces = false;
  bool spares = false;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Quantity smallest = instance.smallest_piece(order);
    const Quantity quantity = instance.quantities[order];
    const BatchCount possible = (quantity + loads.spare(order)) / smallest;
    steps = steps || (loads.step(order) > 1 && possible > 1);
    pieces = pieces || loads.most_pieces_of(order) < possible;
    spares = spares || possible > quantity / smallest;
  }
  const auto keep_if = [](bool binds, auto& values) {
    if (!binds) {
      values = {};
    }
  };
  keep_if(steps, loads.steps);
  keep_if(pieces, loads.most_pieces);
  keep_if(spares, loads.spares);
}

/// With each counted vessel used up, and each order alone in the smallest of the others.
Wide dearest_useful_plan(const Instance& instance) {
  const LoadRules& loads = instance.loads;
  Wide total = 0;
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    const VesselType& type = loads.vessels[vessel];
    total += type.is_counted() ? Wide{type.count} * type.cost : 0;
    for (OrderIndex order = 0; order < instance.size() && !type.is_counted(); ++order) {
      const Quantity hold = loads.hold(vessel, order);
      total += hold > 0 ? Wide{batches_for(instance.quantities[order], hold)} * type.cost : 0;
    }
  }
  return total;
}

void add_shadows(Instance& instance, VesselMap& map) {
  std::vector<VesselType>& vessels = instance.loads.vessels;
  const Wide dearest = std::min<Wide>(dearest_useful_plan(instance), kQuantityLimit);
  map.most_real_cost = static_cast<Cost>(dearest);
  // A plan of shadows alone must still have a cost that can be counted.
  const Cost affordable = kQuantityLimit / 4 / std::max<BatchCount>(1, instance.unconsolidated());
  const std::set<std::uint32_t> kinds = kinds_of(instance.loads, all_orders(instance.size()));
  for (std::size_t at = 0, real = vessels.size(); at < real; ++at) {
    const auto stands_in = [&](const VesselType& other) {
      return !other.is_counted() && holds_all_of(other, vessels[at], kinds);
    };
    if (std::ranges::none_of(vessels, stands_in)) {
      VesselType shadow = vessels[at];
      shadow.cost = std::max(shadow.cost + 1, std::min(map.most_real_cost + 1, affordable));
      shadow.count = kNoCount;
      shadow.shadow = true;
      vessels.push_back(std::move(shadow));
      map.originals.push_back(map.originals[at]);
    }
  }
}

}  // namespace

std::optional<VesselIndex> VesselMap::find(VesselIndex original) const {
  const auto found = std::ranges::find(originals, original);
  return found == originals.end() ? std::nullopt
                                  : std::optional<VesselIndex>(found - originals.begin());
}

std::vector<VesselIndex> useful_vessels(const Instance& instance,
                                        std::span<const OrderIndex> orders) {
  const LoadRules& loads = instance.loads;
  const std::set<std::uint32_t> kinds = kinds_of(loads, orders);
  std::vector<VesselIndex> useful;
  for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
    if (std::ranges::any_of(orders, [&](OrderIndex order) {
          return loads.hold_bound(vessel, order) >= instance.smallest_piece(order);
        })) {
      useful.push_back(vessel);
    }
  }
  for (std::size_t at = useful.size(); at-- > 0;) {
    const VesselType& own = loads.vessels[useful[at]];
    const auto beats = [&](VesselIndex vessel) {
      const VesselType& other = loads.vessels[vessel];
      return vessel != useful[at] && !other.is_counted() && other.cost <= own.cost &&
             holds_all_of(other, own, kinds);
    };
    if (std::ranges::any_of(useful, beats)) {
      useful.erase(useful.begin() + static_cast<std::ptrdiff_t>(at));
    }
  }
  return useful;
}

VesselMap presolve(Instance& instance, std::vector<VesselIndex> vessels) {
  LoadRules& loads = instance.loads;
  if (instance.is_plain() || instance.size() == 0) {
    instance.make_plain(instance.capacity);
    return {};
  }
  const std::vector<OrderIndex> orders = all_orders(instance.size());
  VesselMap map{std::move(vessels), 0};
  loads.vessels = gather(loads.vessels, map.originals);
  for (const VesselType& vessel : loads.vessels) {
    map.unit_cost = std::gcd(map.unit_cost, vessel.cost);
  }
  for (VesselType& vessel : loads.vessels) {
    vessel.cost = map.unit_cost > 0 ? vessel.cost / map.unit_cost : 1;
  }
  instance.capacity = loads.largest_in(0);
  drop_idle_kinds(loads, kinds_of(loads, orders));
  drop_idle_limits(loads);
  std::erase_if(loads.distinct, [&](const DistinctRule& rule) {
    return !can_bind(rule, instance.orders_per_batch);
  });
  drop_idle_order_rules(instance);

  if (loads.vessels.size() == 1) {
    loads.vessels.front().count = kNoCount;
    if (loads.limits.empty() && loads.distinct.empty() && loads.steps.empty() &&
        loads.most_pieces.empty() && loads.spares.empty()) {
      instance.make_plain(instance.capacity);
    }
  } else if (loads.has_counts()) {
    add_shadows(instance, map);
  }
  return map;
}

}  // namespace lotpack
