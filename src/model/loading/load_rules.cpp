#include "model/loading/load_rules.hpp"

#include <algorithm>

#include "util/gather.hpp"

namespace lotpack {

Quantity Rate::most_within(Quantity room, Quantity amount, bool divisible) const {
  const Quantity share = least_share();
  if (Wide{amount} * share <= Wide{room} * per()) {
    return amount;
  }
  return static_cast<Quantity>((Wide{room} * per() + (divisible ? share - 1 : 0)) / share);
}

bool LoadRules::has_counts() const { return std::ranges::any_of(vessels, &VesselType::is_counted); }

bool LoadRules::has_min_loads() const {
  return std::ranges::any_of(vessels, [](const VesselType& vessel) { return vessel.min_load > 0; });
}

bool LoadRules::has_flat_costs() const {
  return !leaving.is_used() &&
         std::ranges::all_of(vessels, &Tariff::is_flat, &VesselType::tariff) &&
         std::ranges::all_of(distinct, [](const DistinctRule& rule) { return rule.price == 0; });
}

Quantity LoadRules::largest_in(std::size_t dimension) const {
  Quantity largest = 0;
  for (VesselIndex vessel = 0; vessel < vessel_count(); ++vessel) {
    largest = std::max(largest, capacity_in(dimension, vessel));
  }
  return largest;
}

Quantity LoadRules::hold(VesselIndex vessel, OrderIndex order) const {
  Quantity amount = takes(vessel, order) ? vessels[vessel].capacity : 0;
  for (std::size_t limit = 0; limit < limits.size(); ++limit) {
    amount = limits[limit][order].within(vessels[vessel].limits[limit], amount);
  }
  return amount - amount % step(order);
}

Quantity LoadRules::hold_bound(VesselIndex vessel, OrderIndex order) const {
  Quantity amount = takes(vessel, order) ? vessels[vessel].capacity : 0;
  for (std::size_t limit = 0; limit < limits.size(); ++limit) {
    amount = limits[limit][order].most_within(vessels[vessel].limits[limit], amount, divisible);
  }
  return amount - amount % step(order);
}

LoadRules LoadRules::subset(std::span<const OrderIndex> orders) const {
  const auto of_orders = [&](const auto& values) {
    return values.empty() ? values : gather(values, orders);
  };
  LoadRules part{vessels,
                 {},
                 {},
                 of_orders(kinds),
                 of_orders(steps),
                 of_orders(most_pieces),
                 of_orders(spares),
                 grain,
                 divisible,
                 most_real_cost,
                 of_orders(distances),
                 {of_orders(leaving.allowed), of_orders(leaving.prices), of_orders(leaving.shares),
                  leaving.quotas}};
  for (const std::vector<Rate>& rates : limits) {
    part.limits.push_back(gather(rates, orders));
  }
  for (const DistinctRule& rule : distinct) {
    part.distinct.push_back({gather(rule.values, orders), rule.most,
                             gather_lists(rule.further, orders), rule.price, rule.is_wish});
  }
  return part;
}

}  // namespace lotpack
