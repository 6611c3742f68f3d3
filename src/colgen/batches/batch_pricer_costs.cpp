// What the pricer makes of tariffs, and of the rules and prices on values that a knapsack lacks.
#include <cmath>
#include <set>

#include "colgen/batches/batch_pricer.hpp"

namespace lotpack {

Value BatchPricer::least_surcharge(const Fare& fare) const {
  const VesselType& vessel = types_.instance().loads.vessels[fare.vessel];
  return vessel.tariff.is_flat()
             ? 0
             : rows_.value_of_cost(least_haul(vessel, 0, fare.nearest) - vessel.cost);
}

Quantity BatchPricer::heaviest_batch(const Fare& fare) const {
  const Quantity capacity = types_.instance().loads.vessels[fare.vessel].capacity;
  Wide total = 0;
  for (auto member = members_.begin(); member != members_.end() && total < capacity; ++member) {
    const auto [orders, amount] = left_[member->type];
    total += serves(fare, member->type) ? Wide{orders} * amount : 0;
  }
  return static_cast<Quantity>(std::min<Wide>(total, capacity));
}

Value BatchPricer::load_tariff(const Fare& fare) {
  // A lower rate only weakens a bound, and keeps the multipliers in their range.
  constexpr double kMostRebate = 512.0 * kBatchValue;
  const VesselType& vessel = types_.instance().loads.vessels[fare.vessel];
  Knapsack& sack = knapsack_;
  sack.has_rebate = false;
  if (vessel.tariff.per_quantity.is_zero()) {
    return least_surcharge(fare);
  }
  // The room that no batch can fill is not paid for, which keeps the numbers small.
  const Quantity heaviest = heaviest_batch(fare);
  const auto [factor, shift] = scales_[0];
  sack.capacities[0] = std::max<Size>(1, size_of(heaviest, 0) + (shift > 0 ? 1 : 0));
  const Haul haul(vessel, fare.nearest);
  const auto full = static_cast<double>(heaviest);
  const double span = full - haul.bend(full) - full * kRoundingMargin;
  const double per_cost = kBatchValue / static_cast<double>(rows_.unit());
  const auto size = static_cast<Size>(std::ldexp(span * static_cast<double>(factor), -shift));
  if (size <= 0) {
    return least_surcharge(fare);
  }
  const auto rebate = static_cast<Value>(
      std::min(kMostRebate, haul.rate * span * per_cost * (1 - kRoundingMargin)));
  sack.has_rebate = true;
  sack.items.push_back({.per_step = rebate, .steps = 1, .is_continuous = true});
  sack.sizes.assign(2 * sack.dimensions(), 0);
  sack.sizes[sack.dimensions()] = size;
  // The least cost need not be whole, so it is not rounded as a cost.
  const double least = haul.least * (1 - kRoundingMargin) - static_cast<double>(vessel.cost);
  return rebate - 1 +
         std::max(least_surcharge(fare),
                  static_cast<Value>(std::clamp(least * per_cost, 0.0, kMostRebate)));
}

/// A heavier batch gains no less by going less far, so the empty one's rise holds for all.
void BatchPricer::charge_for_reach(const Fare& fare) {
  const LoadRules& loads = types_.instance().loads;
  const VesselType& vessel = loads.vessels[fare.vessel];
  if (fare.nearest == fare.farthest || vessel.tariff.per_distance == 0) {
    return;
  }
  // Rounded up, where the least cost is not whole.
  const Cost near = std::max(vessel.cost, vessel.tariff.charge(0, fare.nearest));
  std::vector<Value> lowest(knapsack_.groups.size(), std::numeric_limits<Value>::max());
  for (Knapsack::Candidate& candidate : knapsack_.candidates) {
    const Cost far = least_haul(vessel, 0, distance_of(loads, types_[candidate.type].sample));
    candidate.reach = rows_.value_of_cost(std::max<Cost>(0, far - near));
    lowest[candidate.group] = std::min(lowest[candidate.group], candidate.reach);
  }
  for (Knapsack::Candidate& candidate : knapsack_.candidates) {
    candidate.is_free = candidate.is_free && candidate.reach == lowest[candidate.group];
  }
  steps_ += 8 * std::ssize(knapsack_.candidates);
}

bool BatchPricer::admits(TypeIndex type, std::span<const TypeIndex> chosen) const {
  const OrderIndex order = types_[type].sample;
  if (tests_pairs_ && std::ranges::any_of(chosen, [&](TypeIndex other) {
        return other != type && !types_.instance().compatible(order, types_[other].sample);
      })) {
    return false;
  }
  return std::ranges::all_of(rules_, [&](const DistinctRule& rule) {
    if (!rule.further.empty()) {
      std::vector<std::uint32_t> all;
      const auto note = [&](std::uint32_t value) { all.push_back(value); };
      rule.for_each_value(order, note);
      for (const TypeIndex other : chosen) {
        rule.for_each_value(types_[other].sample, note);
      }
      std::ranges::sort(all);
      return all.size() - std::ranges::unique(all).size() <= rule.most;
    }
    const auto value = [&](TypeIndex other) { return rule.values[types_[other].sample]; };
    std::uint32_t values = 0;
    for (auto member = chosen.begin(); member != chosen.end() && &rule != grouping_; ++member) {
      if (value(*member) == value(type)) {
        return true;
      }
      values += std::ranges::find(chosen.begin(), member, value(*member), value) == member ? 1 : 0;
    }
    return values < rule.most;
  });
}

/// Of the grouping rule, that leaves the further values that are no order's first.
void BatchPricer::list_entry_prices() {
  for (const DistinctRule& rule : rules_) {
    if (rule.price > 0 && &rule != grouping_) {
      entry_prices_.push_back(rule);
    } else if (rule.price > 0 && !rule.further.empty()) {
      const std::set<std::uint32_t> tolled(rule.values.begin(), rule.values.end());
      DistinctRule& rest = entry_prices_.emplace_back(rule);
      std::ranges::fill(rest.values, rule.values.front());
      for (std::vector<std::uint32_t>& values : rest.further) {
        std::erase_if(values, [&](std::uint32_t value) { return tolled.contains(value); });
      }
    }
  }
}

Value BatchPricer::price_of_entry(TypeIndex type, std::span<const TypeIndex> chosen) const {
  if (entry_prices_.empty()) {
    return 0;
  }
  std::vector<OrderIndex> orders;
  for (const TypeIndex other : chosen) {
    orders.push_back(types_[other].sample);
  }
  const Cost before = price_of_values(entry_prices_, orders);
  orders.push_back(types_[type].sample);
  return rows_.value_of_cost(price_of_values(entry_prices_, orders) - before);
}

}  // namespace lotpack
