#include "knapsack.hpp"

#include <map>
#include <numeric>

namespace lotpack::verify {
namespace {

/// `part` / `whole` of the value, where the part is at most the whole.
Int share_of(Int value, Small part, Small whole, bool rounds_up) {
  const Int rest = value % whole * part;
  return value / whole * part + (rounds_up ? divide_up(rest, whole) : rest / whole);
}

/// The value of what a rate makes of an amount, rounded down. It stops at kMost.
Small value_of(Rate per_cost, Rate rate, Small amount) {
  const Int cost = Int(rate.share) * amount;
  return lesser(kMost, per_cost.of(lesser(cost / rate.per, kMost)) +
                           per_cost.of(cost % rate.per) / rate.per)
      .small();
}

}  // namespace

Knapsack::Knapsack(const Problem& whole, const Valuation& valuation, Index vessel_at,
                   Context& context)
    : problem(whole), vessel(whole.vessel(vessel_at)), per_surcharge(valuation.per_surcharge) {
  const bool has_twins =
      std::ranges::any_of(valuation.pieces, [](const auto& piece) { return piece.twins > 0; });
  // Otherwise the places are those for groups.
  const bool counts_places =
      (has_twins || !problem.distinct.empty()) && problem.places < problem.size();
  dimensions = 1 + std::min(problem.limits.size(), kMostDimensions - 2) + (counts_places ? 1 : 0);
  std::vector<Small> holds;
  for (Index at = 0; at < problem.size(); ++at) {
    holds.push_back(std::min(problem.hold(vessel_at, at), problem.order(at).quantity));
    capacity = std::min(vessel.capacity, capacity + holds.back());
  }
  context.spend(3 * problem.size() * problem.rule_work());
  if (capacity == 0 || capacity < vessel.min_load) {
    return;
  }
  // Each piece may lose a unit of size for each of its steps.
  min_load =
      (Int(vessel.min_load) * kFullSize / capacity - Int(kMostUnits + 2) * problem.size()).small();

  for (const Valuation::Piece& piece : valuation.pieces) {
    if (holds[piece.order] > 0 && holds[piece.order] >= piece.least) {
      context.spend(60 * dimensions);
      if (items.empty() || items.back().order != piece.order) {
        items.push_back(
            {piece.order, static_cast<Index>(items.size()), static_cast<Index>(options.size())});
        items.back().cuts = valuation.cuts_of[piece.order];
        items.back().reach =
            vessel.per_distance > 0 ? fare_at(problem.order(piece.order).distance).least : 0;
      }
      add_option(valuation, piece, holds[piece.order]);
    }
  }
  context.spend(20 * valuation.cuts.size());
  for (const auto& [cut, rate] : valuation.cuts) {
    cut_values.push_back(divide_up(Int(cut->prices[vessel_at]) * rate.share, rate.per).small());
  }
  context.spend(problem.distinct.empty() ? 0 : 20 * items.size() * problem.rule_work());
  number_values();
}

void Knapsack::add_option(const Valuation& valuation, const Valuation::Piece& piece, Small hold) {
  const Order& order = problem.order(piece.order);
  const Small most = std::min(piece.most, hold);
  const bool is_coarse = !problem.is_real && hold / order.step <= kMostUnits;
  const bool has_units = is_coarse && (order.step > 1 || !problem.limits.empty());
  // A piece that may be empty can join any batch, which saves the search much.
  const Small least =
      !is_coarse && piece.least == order.step && piece.least < most ? 0 : piece.least;
  const Small step = has_units ? order.step : most - least;
  const auto value = [&](Small amount) {
    return share_of(valuation.of_amounts[piece.order], amount, order.quantity, true);
  };
  const Small steps = step > 0 ? (most - least) / step : 0;
  // That must fit too.
  std::ignore = (value(least) + piece.bonus + value(step) * steps).small();
  options.push_back({(value(least) + piece.bonus).small(), steps > 0 ? value(step).small() : 0,
                     steps, has_units, sizes.size()});
  for (const bool is_step : {false, true}) {
    const Small amount = !is_step ? least : steps > 0 ? step : 0;
    sizes.push_back((Int(amount) * kFullSize / capacity).small());
    for (std::size_t at = 0; at < std::min(problem.limits.size(), kMostDimensions - 2); ++at) {
      const Small room = problem.limits[at]->capacities[vessel.row];
      const auto [share, per] = problem.limits[at]->rate(order.row);
      // In parts of a unit, since a limit may be a small number. A hold may be rounded up, and so
      // pass the limit, but not by more than one unit of the order.
      const Int taken = Int(share) * amount;
      const Int parts = lesser(taken / per, kMost) * kFullSize + taken % per * kFullSize / per;
      const Int size = room > 0 ? parts / room : 0;
      sizes.push_back(lesser(size, kFullSize + (is_step ? 0 : 1)).small());
    }
    if (sizes.size() % dimensions != 0) {
      sizes.push_back(is_step ? 0 : kFullSize / problem.places);
    }
  }
  if (piece.twins > 0) {
    add_twins(piece.twins);
  }
  Item& item = items.back();
  item.end_option = static_cast<Index>(options.size());
  const Option& option = options.back();
  item.most_load =
      std::max(item.most_load, least_sizes(option)[0] + option.steps * step_sizes(option)[0]);
}

/// Each is a step beyond the last option.
void Knapsack::add_twins(Small twins) {
  Option& option = options.back();
  const std::span<const Small> each(least_sizes(option), dimensions);
  const Small steps = std::min(
      twins, std::max<Small>(1, kFullSize / std::max<Small>(1, std::ranges::max(each))) - 1);
  option.has_units = steps <= kMostUnits;
  option.steps = option.has_units ? steps : 1;
  const Small times = option.has_units ? 1 : steps;
  std::ignore = (Int(option.value) * (steps + 1)).small();
  option.per_step = option.value * times;
  for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
    sizes[option.sizes + dimensions + dimension] = each[dimension] * times;
  }
}

/// The dearest rule comes first, or else the tightest.
void Knapsack::number_values() {
  std::vector<Problem::Distinct> rules = problem.distinct;
  std::ranges::stable_sort(rules, {}, [](const Problem::Distinct& own) {
    return std::pair(-own.price, own.rule->most);
  });
  for (const auto& [rule, price] : rules) {
    std::map<Small, Index> numbers;
    for (Item& item : items) {
      const std::size_t first = item.values.size();
      for (const Small value : rule->of(problem.order(item.order).row)) {
        const auto [entry, is_new] = numbers.try_emplace(value, rule_of_value.size());
        rule_of_value.resize(rule_of_value.size() + (is_new ? 1 : 0),
                             static_cast<Index>(limits.size()));
        item.values.push_back(entry->second);
      }
      item.group = item.values.front();
      const auto own = item.values.begin() + static_cast<std::ptrdiff_t>(first);
      std::sort(own, item.values.end());
      item.values.erase(std::unique(own, item.values.end()), item.values.end());
    }
    limits.push_back({rule->most, lesser(per_surcharge.of(price), kMost).small()});
  }
  std::ranges::stable_sort(items, {}, &Item::group);
}

Knapsack::Fare Knapsack::fare_at(Small distance) const {
  const Int beyond =
      lesser(kMost, Int(vessel.fixed) + Int(vessel.per_distance) * distance) - vessel.cost;
  const Int fixed = lesser(kMost, per_surcharge.of(beyond));
  if (fixed < -kMost) {
    return {};
  }
  const Int charged = fixed + value_of(per_surcharge, vessel.per_quantity, vessel.least_charged);
  Fare fare{greater(0, lesser(charged, kMost)).small(), fixed.small(),
            value_of(per_surcharge, vessel.per_quantity, capacity)};
  if (fare.slope > 0) {
    fare.bend = lesser(kFullSize, divide_up((fare.least - fixed) * kFullSize, fare.slope)).small();
  }
  return fare;
}

}  // namespace lotpack::verify
