#include "fluid.hpp"

#include <cmath>

namespace lotpack::verify {
namespace {

constexpr double kHighestPrice = 0x1p61;

double as_double(Raw value) {
  return value == static_cast<Small>(value) ? static_cast<double>(static_cast<Small>(value))
                                            : static_cast<double>(value);
}

}  // namespace

/// A batch earns a cut once. The bound credits a cut that most batches meet to all, and any other
/// to each group that meets it.
void Fluid::list_groups(const Node& node) {
  gains_.resize(node.candidates.size());
  groups_.clear();
  Small load = kFullSize - node.rooms[0];
  lightest_ = std::max(load, sack_.min_load);
  for (const Knapsack::Option& option : node.growing) {
    load = std::min(kFullSize, load + option.steps * sack_.step_sizes(option)[0]);
  }
  const auto for_each_new_cut = [&](Index offset, const auto& visit) {
    for (std::size_t place = 0; place < gains_.size() && !marks_.empty(); ++place) {
      const std::span<const Index> cuts = sack_.items[node.candidates[place]].cuts;
      const Index group = gains_[place].group;
      context_.spend(cuts.size());
      for (const Index cut : cuts) {
        if (taken_.of_cuts[cut] == 0 &&
            std::exchange(marks_[cut].last_group, offset + group) != offset + group) {
          visit(cut, groups_[group]);
        }
      }
    }
  };
  for (std::size_t place = 0; place < gains_.size(); ++place) {
    const Knapsack::Item& item = sack_.items[node.candidates[place]];
    load = std::min(kFullSize, load + item.most_load);
    if (place == 0 || sack_.items[node.candidates[place - 1]].group != item.group) {
      const bool is_open = !sack_.limits.empty() && taken_.of_values[item.group] > 0;
      groups_.push_back({sack_.limits.empty() || is_open ? 0 : -sack_.limits[0].toll, is_open});
    }
    gains_[place].group = static_cast<Index>(groups_.size() - 1);
  }
  heaviest_ = load;
  for_each_new_cut(1, [&](Index cut, Group&) {
    if (marks_[cut].groups++ == 0) {
      touched_.push_back(cut);
    }
  });
  const auto is_common = [&](Index cut) {
    return marks_[cut].groups > 1 &&
           std::uint64_t{marks_[cut].groups} * node.usual_groups >= groups_.size();
  };
  for_each_new_cut(static_cast<Index>(1 + groups_.size()), [&](Index cut, Group& group) {
    group.bonus += is_common(cut) ? 0 : sack_.cut_values[cut];
  });
  for (common_ = 0; !touched_.empty(); touched_.pop_back()) {
    common_ += is_common(touched_.back()) ? sack_.cut_values[touched_.back()] : 0;
    marks_[touched_.back()] = {};
  }
}

void Fluid::pick_groups() {
  rivals_.clear();
  for (Index at = 0; at < groups_.size(); ++at) {
    Group& group = groups_[at];
    group.gain = group.bonus + (group.positive > 0 ? group.positive : group.least);
    group.least = std::min<Raw>(group.least, 1);
    group.is_picked = group.gain > 0;
    if (group.is_picked && !group.is_open) {
      rivals_.emplace_back(group.gain, at);
    }
  }
  threshold_ = 0;
  if (slots() > 0 && std::ssize(rivals_) >= slots()) {
    const auto last = rivals_.begin() + static_cast<std::ptrdiff_t>(slots() - 1);
    std::nth_element(rivals_.begin(), last, rivals_.end(), std::greater{});
    threshold_ = last->first;
    std::for_each(last + 1, rivals_.end(),
                  [&](auto rival) { groups_[rival.second].is_picked = false; });
  }
}

Raw Fluid::evaluate(const Node& node, const Sizes& prices, Steering::Column& batch) {
  const std::size_t dimensions = sack_.dimensions;
  context_.spend(30 + (4 + dimensions) * (node.candidates.size() + node.growing.size()));
  std::array<double, kMostDimensions> used = {};
  const auto use = [&](const Small* sizes, Small times) {
    for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
      used[dimension] += static_cast<double>(sizes[dimension] * times);
    }
  };
  const auto step_gain = [&](const Knapsack::Option& option) {
    return option.steps == 0
               ? 0
               : option.per_step - charge(sack_.step_sizes(option), prices, dimensions);
  };

  // The price of the room less the fare is concave in the load, and bends once.
  Sizes rooms = node.rooms;
  Sizes negated;
  std::ranges::transform(prices, negated.begin(), std::negate{});
  total_ = kNoBatch;
  for (const Small load : {lightest_, std::clamp(fare_.bend, lightest_, heaviest_), heaviest_}) {
    Sizes own = node.rooms;
    own[0] -= kFullSize - load;
    if (const Raw worth = -charge(own.data(), negated, dimensions) - fare_.at(load);
        worth > total_) {
      total_ = worth;
      rooms = own;
    }
  }
  total_ += node.value + common_;
  for (const Knapsack::Option& option : node.growing) {
    if (const Raw gain = step_gain(option); gain > 0) {
      total_ += gain * option.steps;
      use(sack_.step_sizes(option), option.steps);
    }
  }

  for (Group& group : groups_) {
    group.positive = 0;
    group.least = kNoBatch;
  }
  for (std::size_t place = 0; place < gains_.size(); ++place) {
    Gain& best = gains_[place];
    best.gain = kNoBatch;
    const Knapsack::Item& item = sack_.items[node.candidates[place]];
    for (const Knapsack::Option& option : sack_.options_of(item)) {
      const Knapsack::Option own = net(item, option);
      const Raw growth = std::max<Raw>(0, step_gain(own)) * own.steps;
      const Raw gain = own.value - charge(sack_.least_sizes(own), prices, dimensions) + growth;
      if (gain > best.gain && fits(option, node.rooms)) {
        best = {gain, best.group, &option, growth > 0};
      }
    }
    groups_[best.group].positive += std::max<Raw>(best.gain, 0);
    groups_[best.group].least = std::max(groups_[best.group].least, best.gain);
  }
  pick_groups();
  for (const Group& group : groups_) {
    total_ += group.is_picked ? group.gain : 0;
  }

  for (std::size_t place = 0; place < gains_.size(); ++place) {
    if (const Knapsack::Option* option = gains_[place].option; is_picked(place)) {
      use(sack_.least_sizes(*option), 1);
      use(sack_.step_sizes(*option), gains_[place].is_grown ? option->steps : 0);
    }
  }
  batch.value = as_double(total_);
  for (std::size_t dimension = 0; dimension < dimensions; ++dimension) {
    batch.excess[dimension] = (used[dimension] - static_cast<double>(rooms[dimension])) / kFullSize;
    batch.value += batch.excess[dimension] * static_cast<double>(prices[dimension]);
  }
  return total_;
}

Raw Fluid::bound(Node& node, Raw enough) {
  list_groups(node);
  if (lightest_ > heaviest_) {
    return kNoBatch;
  }
  if (std::exchange(fare_distance_, node.distance) != node.distance) {
    context_.spend(sack_.vessel.is_flat() ? 0 : 100);
    fare_ = sack_.vessel.is_flat() ? Knapsack::Fare() : sack_.fare_at(node.distance);
  }
  Steering::Column batch;
  Raw best = evaluate(node, node.prices, batch);
  if (best <= enough) {
    return best;
  }
  Steering::Column empty{as_double(node.value + common_ - fare_.at(lightest_))};
  for (std::size_t dimension = 0; dimension < sack_.dimensions; ++dimension) {
    const Small room = node.rooms[dimension] - (dimension == 0 ? kFullSize - lightest_ : 0);
    empty.excess[dimension] = -static_cast<double>(room) / kFullSize;
  }
  // A batch that is too light would pay for more load.
  const double lowest = empty.excess[0] < 0 ? -64 * (1 + std::abs(as_double(enough))) : 0;
  Steering steering(sack_.dimensions, empty, lowest);
  Sizes prices = node.prices;
  for (std::size_t round = 0; round < 30 * sack_.dimensions && best > enough; ++round) {
    context_.spend(20 * sack_.dimensions + round);
    steering.add(batch);
    const double lead = node.candidates.empty() ? 0 : steering.value() - as_double(enough);
    if (as_double(best) - steering.value() <= std::max(lead, 4 + 1e-12 * as_double(best))) {
      break;
    }
    const Sizes last = prices;
    for (std::size_t dimension = 0; dimension < sack_.dimensions; ++dimension) {
      // The last prices are mostly near the best, so the second try stays near them.
      const double price = round == 0 && prices[dimension] > 0
                               ? static_cast<double>(prices[dimension]) *
                                     (batch.excess[dimension] > 0 ? 1.125 : 0.875)
                               : steering.price(dimension);
      const double floor = dimension == 0 ? std::max(lowest, -kHighestPrice) : 0;
      prices[dimension] =
          static_cast<Small>(price > floor ? std::min(price, kHighestPrice) : floor);
    }
    if (prices == last && round > 0) {
      break;
    }
    if (const Raw value = evaluate(node, prices, batch); value < best) {
      best = value;
      node.prices = prices;
    }
  }
  if (best > enough && prices != node.prices) {
    evaluate(node, node.prices, batch);
  }
  node.usual_groups =
      static_cast<std::size_t>(std::ranges::count(groups_, true, &Group::is_picked));
  return best;
}

Raw Fluid::bound_with(std::size_t place) const {
  const Group& group = groups_[gains_[place].group];
  return total_ - std::max(group.gain, group.is_open ? 0 : threshold_) + group.bonus +
         group.positive + std::min<Raw>(gains_[place].gain, 0);
}

}  // namespace lotpack::verify
