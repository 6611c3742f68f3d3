#include "colgen/batches/fluid_batch.hpp"

#include <tuple>

namespace lotpack {

Value FluidBatch::evaluate(std::span<const Value> multipliers) {
  constexpr Value kHopeless = -(Value{1} << 56U);
  Knapsack& sack = knapsack_;
  const std::size_t dimensions = sack.dimensions();
  for (Knapsack::Group& group : sack.groups) {
    group.positive = 0;
    group.gain = kHopeless;
  }
  for (Knapsack::Candidate& candidate : sack.candidates) {
    candidate.gain = kHopeless;
    for (std::uint32_t at = candidate.first_item; at < candidate.end_item; ++at) {
      Knapsack::Item& item = sack.items[at];
      const Size* sizes = &sack.sizes[item.sizes];
      item.base_charge = item.step_charge = 0;
      for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
        item.base_charge += charge_for(sizes[dimension], multipliers[dimension]);
        item.step_charge += charge_for(sizes[dimensions + dimension], multipliers[dimension]);
      }
      if (const Value gain = item.gain(); gain > candidate.gain) {
        candidate.gain = gain;
        candidate.best_item = at;
      }
    }
    Knapsack::Group& group = sack.groups[candidate.group];
    group.positive += std::max<Value>(candidate.gain, 0);
    group.gain = std::max(group.gain, candidate.gain);
  }
  best_.clear();
  for (std::uint32_t at = 0; at < sack.groups.size(); ++at) {
    Knapsack::Group& group = sack.groups[at];
    group.gain = group.bonus + (group.positive > 0 ? group.positive : group.gain);
    if (group.gain > 0) {
      best_.emplace_back(group.gain, at);
    }
  }
  threshold_ = 0;
  if (best_.size() >= sack.most_groups) {
    const auto last = best_.begin() + (sack.most_groups - 1);
    std::ranges::nth_element(best_, last, std::greater{});
    threshold_ = last->first;
    best_.resize(sack.most_groups);
  }
  if (sack.has_rebate) {
    Knapsack::Item& rebate = sack.items.front();
    rebate.step_charge = charge_for(sack.step_size(rebate, 0), multipliers[0]);
  }
  room_charge_ = sack.charge_for_room(sack.capacities, multipliers);
  Value bound = room_charge_ + sack.rebate_gain() + sack.constant + sack.value_of(sack.common_cuts);
  is_best_.assign(sack.groups.size(), 0);
  for (const auto& [gain, group] : best_) {
    bound += gain;
    is_best_[group] = 1;
  }
  return bound;
}

template <typename Visit>
void FluidBatch::for_each_pick(Visit visit) const {
  for (const Knapsack::Candidate& candidate : knapsack_.candidates) {
    const Knapsack::Group& group = knapsack_.groups[candidate.group];
    if (is_best_[candidate.group] != 0 &&
        (candidate.gain > 0 || group.bonus + candidate.gain == group.gain)) {
      const Knapsack::Item& item = knapsack_.items[candidate.best_item];
      visit(Pick{candidate.type, candidate.best_item, item.step_gain() > 0 ? item.steps : 0.0,
                 candidate.cuts});
    }
  }
}

void FluidBatch::add_plane(Value bound, std::span<const Value> multipliers) {
  const std::size_t dimensions = knapsack_.dimensions();
  const std::size_t first = plane_shares_.size();
  plane_shares_.resize(first + dimensions);
  auto value = static_cast<double>(bound - room_charge_);
  const auto add = [&](const Pick& pick) {
    const Knapsack::Item& item = knapsack_.items[pick.item];
    value +=
        static_cast<double>(item.base_charge) + pick.steps * static_cast<double>(item.step_charge);
    for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
      plane_shares_[first + dimension] +=
          static_cast<double>(knapsack_.base_size(item, dimension)) +
          pick.steps * static_cast<double>(knapsack_.step_size(item, dimension));
    }
  };
  for_each_pick(add);
  if (knapsack_.rebate_gain() > 0) {
    add({.steps = 1});
  }
  for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
    plane_shares_[first + dimension] /= static_cast<double>(knapsack_.capacities[dimension]);
  }
  plane_values_.push_back(value / kBatchValue);
  plane_multipliers_.insert(plane_multipliers_.end(), multipliers.begin(), multipliers.end());
}

double FluidBatch::mix_planes() {
  const std::size_t dimensions = knapsack_.dimensions();
  // The empty batch makes up the rest of the mean, and earns what every batch does.
  const double empty =
      static_cast<double>(knapsack_.constant + knapsack_.value_of(knapsack_.common_cuts)) /
      kBatchValue;
  program_.reset(dimensions + 1, plane_values_.size());
  for (std::size_t plane = 0; plane < plane_values_.size(); ++plane) {
    program_.set_variable(plane, plane_values_[plane] - empty, 2);
    program_.entry(dimensions, plane) = 1;
    for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
      program_.entry(dimension, plane) = plane_shares_[plane * dimensions + dimension];
    }
  }
  for (std::size_t row = 0; row <= dimensions; ++row) {
    program_.limit(row) = 1;
  }
  return empty + program_.maximise();
}

Value FluidBatch::bound(std::span<Value> multipliers, Value enough, Value tolerance, bool is_rough,
                        Work& steps) {
  const std::size_t most_planes = 8 + 12 * knapsack_.dimensions();
  const Work pass =
      20 + std::ssize(knapsack_.items) * static_cast<Work>(3 + knapsack_.dimensions());
  plane_multipliers_.clear();
  plane_values_.clear();
  plane_shares_.clear();
  trial_.assign(multipliers.begin(), multipliers.end());
  Value least = std::numeric_limits<Value>::max();
  double reached = 0;
  for (bool is_last = false; !is_last;) {
    const Value found = evaluate(trial_);
    steps += pass;
    const bool is_best = found < least;
    if (is_best) {
      least = found;
      std::ranges::copy(trial_, multipliers.begin());
    }
    if (least <= enough) {
      return least;
    }
    add_plane(found, trial_);
    const double before = std::exchange(reached, mix_planes() * kBatchValue);
    steps += pass / 2 + 20 + program_.steps() / 2;
    const Value slack = std::max(tolerance, is_rough ? (least - enough) / 4 : 0);
    is_last = reached + static_cast<double>(slack) >= static_cast<double>(least) ||
              plane_values_.size() == most_planes;
    if (is_last && !is_best) {
      evaluate(multipliers);
      steps += pass;
    }
    // The planes' own minimum swings widely, so trials stay near the best while that finds planes.
    const Value eighths = plane_values_.size() <= 2 ? 2 : reached > before + 1 && is_best ? 5 : 8;
    for (std::size_t dimension = 0; dimension < trial_.size(); ++dimension) {
      const Value own = knapsack_.multiplier_for(program_.dual(dimension), dimension);
      trial_[dimension] = multipliers[dimension] + (own - multipliers[dimension]) / 8 * eighths;
    }
  }
  return least;
}

std::vector<Pick> FluidBatch::mean(Work& steps) {
  const std::size_t dimensions = knapsack_.dimensions();
  std::vector<Pick> picks;
  for (std::size_t plane = 0; plane < plane_values_.size(); ++plane) {
    if (const double share = program_.value(plane); share > 1e-9) {
      evaluate(std::span(plane_multipliers_).subspan(plane * dimensions, dimensions));
      for_each_pick([&](const Pick& pick) {
        picks.push_back({pick.type, pick.item, pick.steps * share, pick.cuts, share});
      });
      steps += 8 * std::ssize(knapsack_.items);
    }
  }
  std::ranges::stable_sort(picks, {}, &Pick::item);
  std::vector<Pick> merged;
  for (const Pick& pick : picks) {
    if (merged.empty() || merged.back().item != pick.item) {
      merged.push_back(pick);
    } else {
      merged.back().steps += pick.steps;
      merged.back().share += pick.share;
    }
  }
  std::ranges::for_each(merged, [](Pick& pick) { pick.steps /= pick.share; });
  return merged;
}

}  // namespace lotpack
