#include "model/loading/presolve.hpp"

#include <algorithm>
#include <numeric>
#include <set>

#include "model/objective.hpp"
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
  return large.capacity >= small.capacity && large.min_load <= small.min_load &&
         std::ranges::equal(large.limits, small.limits, std::greater_equal{}) &&
         (large.kinds.empty() || std::ranges::all_of(kinds, is_taken));
}

/// Whether no batch that `own` holds costs more in `other`.
bool is_as_cheap(const VesselType& other, const VesselType& own) {
  const Tariff& a = other.tariff;
  const Tariff& b = own.tariff;
  if (other.cost > own.cost || a.is_flat()) {
    return other.cost <= own.cost;
  }
  const bool is_exact = a.per_quantity.is_whole_for(1) && b.per_quantity.is_whole_for(1);
  return (a.per_distance == 0 && a.charge(own.capacity, 0) < own.cost) ||
         (a.fixed <= b.fixed && a.per_distance <= b.per_distance &&
          a.least_charged <= b.least_charged &&
          (a.per_quantity == b.per_quantity ||
           (is_exact && a.per_quantity.is_below(b.per_quantity))));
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
  if (!rule.further.empty() || rule.price > 0) {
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
  bool spares = loads.has_min_loads();
  bool leaving = false;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const Quantity smallest = instance.smallest_piece(order);
    const Quantity quantity = instance.quantities[order];
    const BatchCount possible = (quantity + loads.spare(order)) / smallest;
    steps = steps || (loads.step(order) > 1 &&
                      (possible > 1 || !instance.is_whole(order) || loads.spare(order) > 0));
    leaving = leaving || loads.leaving.allows(order);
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
  keep_if(leaving, loads.leaving);
  keep_if(
      std::ranges::any_of(loads.vessels,
                          [](const VesselType& vessel) { return vessel.tariff.per_distance > 0; }),
      loads.distances);
}

/// Whether no vessel without a count can stand in for some vessel that has one.
bool may_run_out(const LoadRules& loads, const std::set<std::uint32_t>& kinds) {
  return std::ranges::any_of(loads.vessels, [&](const VesselType& own) {
    return own.is_counted() && std::ranges::none_of(loads.vessels, [&](const VesselType& other) {
             return !other.is_counted() && holds_all_of(other, own, kinds);
           });
  });
}

/// Counts in the largest unit that all costs share. Returns it.
Cost reduce_costs(LoadRules& loads) {
  const auto is_by_amount = [](const VesselType& vessel) {
    return !vessel.tariff.per_quantity.is_zero();
  };
  if (loads.leaving.is_used() || std::ranges::any_of(loads.vessels, is_by_amount)) {
    return 1;
  }
  std::vector<Cost*> costs;
  for (VesselType& vessel : loads.vessels) {
    costs.insert(costs.end(), {&vessel.cost, &vessel.tariff.fixed, &vessel.tariff.per_distance});
  }
  for (DistinctRule& rule : loads.distinct) {
    costs.push_back(&rule.price);
  }
  Cost unit = 0;
  for (const Cost* cost : costs) {
    unit = std::gcd(unit, *cost);
  }
  for (Cost* cost : costs) {
    *cost /= std::max<Cost>(unit, 1);
  }
  // Where nothing costs anything, the batches are counted.
  for (VesselType& vessel : loads.vessels) {
    vessel.cost += unit == 0 ? 1 : 0;
  }
  return unit;
}

}  // namespace

Cost dearest_useful_plan(const Instance& instance) {
  constexpr Wide kMost = kQuantityLimit / 4;
  const LoadRules& loads = instance.loads;
  const std::int64_t farthest = loads.distances.empty() ? 0 : std::ranges::max(loads.distances);
  Wide total = 0;
  Wide volume = 0;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    volume += instance.quantities[order] + loads.spare(order);
    total += loads.leaving.allows(order)
                 ? leaving_cost(instance, {order, instance.quantities[order]})
                 : 0;
  }
  Wide mixing = 0;
  for (const DistinctRule& rule : loads.distinct) {
    const std::uint32_t members =
        rule.further.empty() ? std::min(instance.size(), instance.orders_per_batch) : kUnlimited;
    mixing += Wide{rule.price} * (std::min(rule.most, members) - 1);
  }
  for (VesselIndex vessel = 0; vessel < loads.vessel_count() && total < kMost; ++vessel) {
    const VesselType& type = loads.vessels[vessel];
    Wide batches = type.is_counted() ? type.count : type.min_load > 0 ? volume / type.min_load : 0;
    for (OrderIndex order = 0; order < instance.size() && !type.is_counted() && type.min_load == 0;
         ++order) {
      const Quantity hold = loads.hold(vessel, order);
      batches += hold > 0 ? batches_for(instance.quantities[order], hold) : 0;
    }
    const Wide dearest = std::max(type.cost, type.tariff.charge(type.capacity, farthest)) + mixing;
    total += std::min(batches, kMost) * std::min(dearest, kMost);
  }
  return static_cast<Cost>(std::min(total, kMost));
}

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
  // A few rows of a rate sheet beat most others, so those that have are asked first.
  std::vector<VesselIndex> winners;
  for (std::size_t at = useful.size(); at-- > 0;) {
    const VesselType& own = loads.vessels[useful[at]];
    const auto beats = [&](VesselIndex vessel) {
      const VesselType& other = loads.vessels[vessel];
      return vessel != useful[at] && !other.is_counted() && is_as_cheap(other, own) &&
             holds_all_of(other, own, kinds);
    };
    if (std::ranges::none_of(winners, beats)) {
      const auto winner = std::ranges::find_if(useful, beats);
      if (winner == useful.end()) {
        continue;
      }
      winners.push_back(*winner);
    }
    std::erase(winners, useful[at]);
    useful.erase(useful.begin() + static_cast<std::ptrdiff_t>(at));
  }
  return useful.empty() ? std::vector<VesselIndex>{0} : useful;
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
  instance.capacity = loads.largest_in(0);
  drop_idle_kinds(loads, kinds_of(loads, orders));
  drop_idle_limits(loads);
  std::erase_if(loads.distinct, [&](const DistinctRule& rule) {
    return !can_bind(rule, instance.orders_per_batch);
  });
  drop_idle_order_rules(instance);
  map.unit_cost = reduce_costs(loads);

  if (loads.vessels.size() == 1 && loads.has_flat_costs() && !loads.has_min_loads()) {
    loads.vessels.front().count = kNoCount;
    if (loads.limits.empty() && loads.distinct.empty() && loads.steps.empty() &&
        loads.most_pieces.empty() && loads.spares.empty()) {
      instance.make_plain(instance.capacity);
    }
  } else if (loads.has_min_loads() || !loads.leaving.quotas.empty() ||
             may_run_out(loads, kinds_of(loads, orders))) {
    loads.most_real_cost = dearest_useful_plan(instance);
  }
  return map;
}

}  // namespace lotpack
