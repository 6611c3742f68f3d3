#include "bound/least_costs.hpp"

#include <set>

#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

/// What it costs to leave that amount, at the median of the prices that are not 0.
double usual_leaving_cost(const Leaving& leaving, Quantity amount) {
  std::vector<double> prices;
  for (OrderIndex order = 0; order < leaving.prices.size(); ++order) {
    if (leaving.allows(order) && !leaving.prices[order].is_zero()) {
      prices.push_back(leaving.prices[order].estimate());
    }
  }
  const auto middle = prices.begin() + std::ssize(prices) / 2;
  std::ranges::nth_element(prices, middle);
  return prices.empty() ? 0 : *middle * static_cast<double>(amount);
}

/// Of all orders, up to the largest capacity: no batch needs to be heavier.
Quantity heaviest_load(const Instance& instance) {
  const Quantity largest = instance.loads.largest_in(0);
  Quantity total = 0;
  for (OrderIndex order = 0; order < instance.size() && total < largest; ++order) {
    total += instance.quantities[order];
  }
  return std::clamp<Quantity>(total, 1, largest);
}

}  // namespace

double least_rate(const Rate& rate) {
  constexpr Quantity kAmount = Quantity{1} << 62U;
  return static_cast<double>(rate.least_share_of(kAmount)) / static_cast<double>(kAmount);
}

Haul::Haul(const VesselType& vessel, std::int64_t farthest)
    : least(static_cast<double>(vessel.cost)) {
  if (const Tariff& tariff = vessel.tariff; !tariff.is_flat()) {
    fixed = static_cast<double>(tariff.fixed + Wide{tariff.per_distance} * farthest);
    rate = tariff.per_quantity.is_zero() ? 0 : least_rate(tariff.per_quantity);
    least = at(static_cast<double>(tariff.least_charged));
  }
}

Cost least_haul(const VesselType& vessel, Quantity load, std::int64_t farthest) {
  const Tariff& tariff = vessel.tariff;
  if (tariff.is_flat()) {
    return vessel.cost;
  }
  const Wide charge = tariff.fixed + Wide{tariff.per_distance} * farthest +
                      tariff.per_quantity.least_share_of(std::max(load, tariff.least_charged));
  return std::max(vessel.cost, static_cast<Cost>(std::min<Wide>(charge, kQuantityLimit / 2)));
}

Cost price_of_values(std::span<const DistinctRule> rules, std::span<const OrderIndex> orders) {
  Cost price = 0;
  std::vector<std::uint32_t> values;
  for (const DistinctRule& rule : rules) {
    if (rule.price > 0 && !orders.empty()) {
      values.clear();
      for (const OrderIndex order : orders) {
        rule.for_each_value(order, [&](std::uint32_t value) { values.push_back(value); });
      }
      std::ranges::sort(values);
      price += rule.price * (std::ranges::unique(values).begin() - values.begin() - 1);
    }
  }
  return price;
}

bool costs_only_vessels(const LoadRules& loads) {
  return std::ranges::all_of(loads.vessels, &Tariff::is_flat, &VesselType::tariff) &&
         std::ranges::all_of(loads.leaving.prices, &Rate::is_zero) &&
         std::ranges::all_of(loads.distinct,
                             [](const DistinctRule& rule) { return rule.price == 0; });
}

Cost usual_batch_cost(const Instance& instance) {
  const LoadRules& loads = instance.loads;
  if (costs_only_vessels(loads)) {
    return std::max<Cost>(1, std::ranges::max(loads.vessels, {}, &VesselType::cost).cost);
  }
  const Quantity heaviest = heaviest_load(instance);
  const std::int64_t farthest = loads.distances.empty() ? 0 : std::ranges::max(loads.distances);
  double usual =
      loads.has_counts() || loads.has_min_loads() ? usual_leaving_cost(loads.leaving, heaviest) : 0;
  // A rate sheet has many rows that no plan uses. Those with a count and the best of the rest do.
  std::vector<std::pair<double, double>> rates_and_costs;
  for (const VesselType& vessel : loads.vessels) {
    const auto load = static_cast<double>(std::min(vessel.capacity, heaviest));
    const double cost = Haul(vessel, farthest).at(load);
    rates_and_costs.emplace_back(cost / load, cost);
    usual = std::max(usual, vessel.is_counted() ? cost : 0);
  }
  for (const std::uint32_t kind : loads.kinds.empty()
                                      ? std::set<std::uint32_t>{0}
                                      : std::set(loads.kinds.begin(), loads.kinds.end())) {
    std::pair best(std::numeric_limits<double>::infinity(), 0.0);
    for (VesselIndex vessel = 0; vessel < loads.vessel_count(); ++vessel) {
      const VesselType& type = loads.vessels[vessel];
      if (!type.is_counted() && (type.kinds.empty() || type.kinds[kind])) {
        best = std::min(best, rates_and_costs[vessel]);
      }
    }
    usual = std::max(usual, best.second);
  }
  for (const DistinctRule& rule : loads.distinct) {
    usual = std::max(usual, static_cast<double>(rule.price));
  }
  return static_cast<Cost>(std::clamp(usual, 1.0, 0x1p60));
}

}  // namespace lotpack
