#include "colgen/batches/knapsack_search.hpp"

#include <tuple>

namespace lotpack {

/// The bound with a candidate forced into the batch follows from the fluid bound at once.
void KnapsackSearch::drop_hopeless(Value fluid_bound) {
  std::erase_if(knapsack_.candidates, [&](const Knapsack::Candidate& candidate) {
    const Knapsack::Group& group = knapsack_.groups[candidate.group];
    const Value forced = group.bonus + group.positive + std::min<Value>(candidate.gain, 0);
    return fluid_bound - std::max(group.gain, fluid_.threshold()) + forced <= cutoff();
  });
}

void KnapsackSearch::rank() {
  std::vector<Knapsack::Candidate>& candidates = knapsack_.candidates;
  places_.assign(knapsack_.groups.size(), kNoOrder);
  ranked_.clear();
  for (const Knapsack::Candidate& candidate : candidates) {
    if (std::exchange(places_[candidate.group], 0) == kNoOrder) {
      ranked_.push_back({knapsack_.groups[candidate.group].gain, candidate.type, candidate.group});
    }
  }
  std::ranges::sort(ranked_, [](const Ranked& a, const Ranked& b) {
    return std::tie(b.gain, a.first_type, a.group) < std::tie(a.gain, b.first_type, b.group);
  });
  // An order that every batch must have goes first, so that no branch is searched without it.
  const auto is_new = [&](const Knapsack::Candidate& candidate) { return candidate.novelty != 0; };
  if (const auto anchor = std::ranges::find_if(candidates, is_new);
      request_.novelty != 0 && anchor != candidates.end() &&
      std::none_of(anchor + 1, candidates.end(), is_new)) {
    const auto own = std::ranges::find(ranked_, anchor->group, &Ranked::group);
    std::rotate(ranked_.begin(), own, own + 1);
  }
  std::swap(old_groups_, knapsack_.groups);
  knapsack_.groups.clear();
  gains_before_.assign(1, 0);
  for (const Ranked& entry : ranked_) {
    places_[entry.group] = static_cast<std::uint32_t>(knapsack_.groups.size());
    knapsack_.groups.push_back(old_groups_[entry.group]);
    gains_before_.push_back(gains_before_.back() + std::max<Value>(entry.gain, 0));
  }
  for (Knapsack::Candidate& candidate : candidates) {
    candidate.group = places_[candidate.group];
  }
  std::ranges::sort(candidates, [](const Knapsack::Candidate& a, const Knapsack::Candidate& b) {
    return std::tie(a.group, b.is_free, b.gain, a.type, a.first_item) <
           std::tie(b.group, a.is_free, a.gain, b.type, b.first_item);
  });
  starts_.resize(ranked_.size() + 1);
  starts_.back() = static_cast<std::uint32_t>(candidates.size());
  cuts_from_.assign(candidates.size() + 1, 0);
  novelty_from_.assign(candidates.size() + 1, 0);
  for (auto at = static_cast<std::uint32_t>(candidates.size()); at-- > 0;) {
    starts_[candidates[at].group] = at;
    cuts_from_[at] = cuts_from_[at + 1] | candidates[at].cuts;
    novelty_from_[at] = novelty_from_[at + 1] | candidates[at].novelty;
  }
  steps_ += 50 + 30 * std::ssize(candidates);
}

void KnapsackSearch::fill_side_table() {
  constexpr std::size_t kMostGroupsCounted = 12;
  const std::size_t groups = knapsack_.groups.size();
  width_ = knapsack_.most_groups <= kMostGroupsCounted ? knapsack_.most_groups + 1 : 2;
  side_table_.assign((groups + 1) * width_, {});
  rest_of_group_.resize(knapsack_.candidates.size());
  for (std::size_t group = groups; group-- > 0;) {
    Sides positive{};
    Sides best;
    best.fill(std::numeric_limits<Value>::min() / 2);
    for (std::uint32_t at = starts_[group + 1]; at-- > starts_[group];) {
      rest_of_group_[at] = positive;
      for (std::size_t side = 0; side < kEighths.size(); ++side) {
        Value gain = std::numeric_limits<Value>::min() / 2;
        for (const Knapsack::Item& item : knapsack_.items_of(knapsack_.candidates[at])) {
          gain = std::max(gain, item.gain(kEighths[side]));
        }
        positive[side] += std::max<Value>(gain, 0);
        best[side] = std::max(best[side], gain);
      }
    }
    Sides* row = &side_table_[group * width_];
    const Sides* later = row + width_;
    for (std::size_t side = 0; side < kEighths.size(); ++side) {
      const Value gain =
          knapsack_.groups[group].bonus + (positive[side] > 0 ? positive[side] : best[side]);
      for (std::size_t slots = 1; slots + 1 < width_; ++slots) {
        row[slots][side] = std::max(later[slots][side], later[slots - 1][side] + gain);
      }
      row[width_ - 1][side] = later[width_ - 1][side] + std::max<Value>(gain, 0);
    }
  }
  steps_ += 3 * std::ssize(side_table_) + 10 * std::ssize(knapsack_.candidates);
}

Value KnapsackSearch::run(const Request& request, Value fluid_bound, Work& steps) {
  // A cell of the table takes about this share of the time of a node.
  constexpr std::int64_t kCellsPerNode = 60;
  request_ = request;
  best_.clear();
  has_repaired_ = false;
  recent_multipliers_.clear();
  best_value_ = highest_ = request.floor;
  drop_hopeless(fluid_bound);
  rank();
  fill_side_table();
  const std::int64_t candidates = std::ssize(knapsack_.candidates);
  start(std::min(request.most_nodes, 300 + 8 * candidates), -1);
  Value bound = fluid_bound;
  if (!is_complete() && request.most_nodes > 300 + 2 * candidates) {
    // A search that repairs has nodes enough for all batches, of which there are far fewer.
    const std::int64_t nodes = request.repair != nullptr
                                   ? std::min(request.most_nodes, candidates * candidates)
                                   : request.most_nodes;
    const bool has_table = table_.fill(starts_, fluid_.room_charge(), fluid_.threshold(),
                                       kCellsPerNode * nodes, steps_);
    if (has_table) {
      bound = std::min(bound, knapsack_.constant + knapsack_.value_of(knapsack_.common_cuts) +
                                  table_.best(0, knapsack_.most_groups, table_.grid()));
    }
    start(request.most_nodes, has_table ? table_.grid() : -1);
  }
  steps += std::exchange(steps_, 0);
  return is_complete() ? std::min(bound, std::max(cutoff(), highest_)) : bound;
}

void KnapsackSearch::start(std::int64_t nodes, std::int32_t cells) {
  // Among many orders, most of the time can go on those that are turned down between two nodes.
  constexpr Work kMostStepsPerNode = 150;
  nodes_left_ = nodes;
  last_step_ = steps_ + kMostStepsPerNode * (nodes + std::ssize(knapsack_.candidates));
  rooms_ = knapsack_.capacities;
  Node root{.groups_left = knapsack_.most_groups,
            .missing_novelty = request_.novelty,
            .value = knapsack_.constant,
            .cells = cells};
  for (std::size_t side = 0; side < kEighths.size(); ++side) {
    root.bounds[side] = knapsack_.constant + (fluid_.room_charge() * kEighths[side] >> 3U) + 1 +
                        knapsack_.rebate_gain(kEighths[side]);
  }
  chosen_.assign(knapsack_.has_rebate ? 1 : 0, {});
  flexible_.assign(chosen_.size(), 0);
  search(root);
}

void KnapsackSearch::search(const Node& node) {
  const Knapsack& sack = knapsack_;
  const std::size_t groups = sack.groups.size();
  std::uint64_t unmet = sack.common_cuts & cuts_from_[node.next] & ~node.met;
  Value common = sack.value_of(unmet);
  for (std::uint32_t at = node.next; at < sack.candidates.size() && nodes_left_ > 0; ++at) {
    const Knapsack::Candidate& candidate = sack.candidates[at];
    const std::uint32_t group = candidate.group;
    const bool opens = group != node.group;
    common -= sack.value_of(unmet & ~cuts_from_[at]);
    unmet &= cuts_from_[at];
    steps_ += 3;
    if (steps_ > last_step_) {
      nodes_left_ = 0;
      return;
    }
    // These bounds fall from group to group, so each holds for all that follow.
    if ((node.missing_novelty & ~novelty_from_[at]) != 0 ||
        (opens &&
         (node.groups_left == 0 ||
          node.bounds[0] + common + sack.groups[group].gain - gains_before_[group + 1] +
                  gains_before_[group + std::min<std::size_t>(node.groups_left, groups - group)] <=
              cutoff() ||
          (node.cells >= 0 &&
           node.value + common + table_.best(group, node.groups_left, node.cells) <= cutoff())))) {
      return;
    }
    const std::uint32_t slots = node.groups_left - (opens ? 1 : 0);
    const bool is_last = slots == 0 && at + 1 == starts_[group + 1];
    if ((at > node.next && sack.candidates[at - 1].type == candidate.type) ||
        (is_last && (node.missing_novelty & ~candidate.novelty) != 0)) {
      continue;
    }
    const std::uint64_t known = node.met | candidate.cuts;
    const Value common_left = is_last ? 0 : common - sack.value_of(unmet & candidate.cuts);
    const Value cuts =
        common_left + sack.value_of(sack.groups[group].cuts & ~sack.common_cuts & ~known);
    Sides later = later_groups(group + 1, slots);
    later[0] = gains_before_[group + 1 + std::min<std::size_t>(slots, groups - group - 1)] -
               gains_before_[group + 1];
    for (std::size_t side = 0; side < kEighths.size(); ++side) {
      later[side] += rest_of_group_[at][side] + cuts;
    }
    try_item(node, at, candidate.best_item, later, common_left);
    for (std::uint32_t item = candidate.first_item; item < candidate.end_item; ++item) {
      if (item != candidate.best_item) {
        try_item(node, at, item, later, common_left);
      }
    }
    if (is_forced(node, candidate)) {
      return;
    }
    at = candidate.is_free ? starts_[group + 1] - 1 : at;
  }
}

void KnapsackSearch::try_item(const Node& node, std::uint32_t candidate, std::uint32_t item,
                              const Sides& later, Value common) {
  const Knapsack& sack = knapsack_;
  const Knapsack::Candidate& order = sack.candidates[candidate];
  const Knapsack::Item& own = sack.items[item];
  std::int32_t most = own.is_continuous ? 0 : own.steps;
  for (std::size_t dimension = 0; dimension < rooms_.size(); ++dimension) {
    const Size room = rooms_[dimension] - sack.base_size(own, dimension);
    if (room < 0) {
      return;
    }
    if (const Size step = sack.step_size(own, dimension); most * step > room) {
      most = static_cast<std::int32_t>(room / step);
    }
  }
  // What the order brings, whatever its amount.
  Value joining = sack.value_of(order.cuts & ~node.met) -
                  (order.group != node.group ? sack.toll : 0) -
                  std::max<Value>(0, order.reach - node.reach);
  Node child{candidate + 1, order.group, node.groups_left - (order.group != node.group ? 1 : 0),
             node.missing_novelty & ~order.novelty, node.met | order.cuts};
  child.reach = std::max(node.reach, order.reach);
  const bool has_more = child.next < starts_[order.group + 1];
  bool is_admitted = request_.entry == nullptr;
  for (std::int32_t count = most; count >= 0 && nodes_left_ > 0; --count) {
    steps_ += 8;
    Value tightest = std::numeric_limits<Value>::max();
    for (std::size_t side = 0; side < kEighths.size(); ++side) {
      const Value eighths = kEighths[side];
      child.bounds[side] =
          node.bounds[side] + joining +
          (own.is_continuous ? own.gain(eighths)
                             : own.base_gain(eighths) + count * own.step_gain(eighths));
      tightest = std::min(tightest, child.bounds[side] + later[side]);
    }
    const Value counted = own.base + count * own.per_step;
    child.value = node.value + joining + counted;
    if (tightest > cutoff() && node.cells >= 0 && !own.is_continuous) {
      child.cells = std::max(0, node.cells - table_.cells_of(own, count));
      // The table knows only whole groups, so the rest of this one counts as all of it again.
      tightest = child.value + common + (has_more ? sack.toll : 0) +
                 table_.best(order.group + (has_more ? 0 : 1),
                             std::uint64_t{child.groups_left} + (has_more ? 1 : 0), child.cells);
    }
    if (tightest <= cutoff()) {
      continue;
    }
    if (child.groups_left == 0 && !has_more && is_ruled_out(child, own, count)) {
      continue;
    }
    if (!std::exchange(is_admitted, true)) {
      const std::optional<Value> price = (*request_.entry)(order.type, chosen_types_);
      if (!price) {
        steps_ += 3 * std::ssize(chosen_types_);
        return;
      }
      joining -= *price;
      child.value -= *price;
      std::ranges::for_each(child.bounds, [&](Value& bound) { bound -= *price; });
    }
    descend(child, {order.type, item, static_cast<double>(count), order.cuts, 1, counted});
  }
}

void KnapsackSearch::descend(const Node& child, const Pick& pick) {
  // Each level takes some of the stack.
  constexpr std::size_t kMostChosen = 1500;
  const Knapsack::Item& item = knapsack_.items[pick.item];
  const auto take_room = [&](Size sign) {
    for (std::size_t dimension = 0; dimension < rooms_.size(); ++dimension) {
      rooms_[dimension] -=
          sign * (knapsack_.base_size(item, dimension) +
                  static_cast<Size>(pick.steps) * knapsack_.step_size(item, dimension));
    }
  };
  const bool is_halted = request_.budget != nullptr && request_.budget->halted();
  nodes_left_ = chosen_.size() < kMostChosen && !is_halted ? nodes_left_ - 1 : 0;
  steps_ += 14 + (request_.entry == nullptr ? 0 : 3 * std::ssize(chosen_types_));
  take_room(1);
  if (item.is_continuous) {
    flexible_.push_back(static_cast<std::uint32_t>(chosen_.size()));
  }
  chosen_.push_back(pick);
  chosen_types_.push_back(pick.type);
  const bool is_forced_on = nodes_left_ > 0 && child.next < knapsack_.candidates.size() &&
                            is_forced(child, knapsack_.candidates[child.next]);
  if (!is_forced_on && child.missing_novelty == 0 && std::ranges::min(child.bounds) > cutoff() &&
      (request_.pairs == nullptr || request_.pairs->keeps_ties(chosen_types_))) {
    fill(child);
  }
  search(child);
  chosen_types_.pop_back();
  chosen_.pop_back();
  if (item.is_continuous) {
    flexible_.pop_back();
  }
  take_room(-1);
}

bool KnapsackSearch::is_ruled_out(const Node& child, const Knapsack::Item& last,
                                  std::int32_t count) {
  const Knapsack& sack = knapsack_;
  const auto dimensions = std::ssize(rooms_);
  for (auto prices = recent_multipliers_.begin(); prices != recent_multipliers_.end();
       prices += dimensions) {
    const auto step_gain = [&](const Knapsack::Item& item) {
      Value gain = item.per_step;
      for (std::ptrdiff_t dimension = 0; dimension < dimensions; ++dimension) {
        gain -= charge_for(sack.step_size(item, static_cast<std::size_t>(dimension)),
                           prices[dimension]);
      }
      return std::max<Value>(gain, 0);
    };
    Value bound = child.value + (last.is_continuous ? step_gain(last) : 0);
    for (std::size_t dimension = 0; dimension < rooms_.size(); ++dimension) {
      const Size room = rooms_[dimension] - sack.base_size(last, dimension) -
                        count * sack.step_size(last, dimension);
      bound += charge_for(room, prices[static_cast<std::ptrdiff_t>(dimension)]) + 1;
    }
    for (const std::uint32_t at : flexible_) {
      bound += step_gain(sack.items[chosen_[at].item]);
    }
    steps_ += 2 + std::ssize(flexible_);
    if (bound <= cutoff()) {
      std::swap_ranges(prices, prices + dimensions, recent_multipliers_.begin());
      return true;
    }
  }
  return false;
}

void KnapsackSearch::remember_multipliers() {
  constexpr std::size_t kMostRemembered = 12;
  recent_multipliers_.insert(recent_multipliers_.begin(), multipliers_.begin(), multipliers_.end());
  recent_multipliers_.resize(
      std::min(recent_multipliers_.size(), kMostRemembered * multipliers_.size()));
}

/// The best paid go first, and the one that is cut off sets the multiplier.
void KnapsackSearch::share_one_room() {
  const auto item = [&](std::uint32_t at) -> const Knapsack::Item& {
    return knapsack_.items[chosen_[at].item];
  };
  by_rate_ = flexible_;
  std::ranges::sort(by_rate_, [&](std::uint32_t a, std::uint32_t b) {
    const Wide lead = Wide{item(a).per_step} * (knapsack_.step_size(item(b), 0) + 1) -
                      Wide{item(b).per_step} * (knapsack_.step_size(item(a), 0) + 1);
    return lead != 0 ? lead > 0 : a < b;
  });
  Size room = rooms_[0];
  for (const std::uint32_t at : by_rate_) {
    const Size size = knapsack_.step_size(item(at), 0);
    if (size <= room) {
      chosen_[at].steps = 1;
      room -= size;
      continue;
    }
    chosen_[at].steps = static_cast<double>(room) / static_cast<double>(size);
    multipliers_[0] = knapsack_.multiplier_for(
        static_cast<double>(item(at).per_step) / kBatchValue *
            static_cast<double>(knapsack_.capacities[0]) / static_cast<double>(size),
        0);
    return;
  }
}

void KnapsackSearch::share_rooms() {
  program_.reset(rooms_.size(), flexible_.size());
  for (std::size_t dimension = 0; dimension < rooms_.size(); ++dimension) {
    const double per_size = 1 / static_cast<double>(knapsack_.capacities[dimension]);
    program_.limit(dimension) = static_cast<double>(rooms_[dimension]) * per_size;
    for (std::size_t at = 0; at < flexible_.size(); ++at) {
      const Knapsack::Item& item = knapsack_.items[chosen_[flexible_[at]].item];
      program_.entry(dimension, at) =
          static_cast<double>(knapsack_.step_size(item, dimension)) * per_size;
      program_.set_variable(at, static_cast<double>(item.per_step) / kBatchValue, 1);
    }
  }
  program_.maximise();
  steps_ += 20 + program_.steps() / 2;
  for (std::size_t at = 0; at < flexible_.size(); ++at) {
    chosen_[flexible_[at]].steps = std::clamp(program_.value(at), 0.0, 1.0);
  }
  for (std::size_t dimension = 0; dimension < rooms_.size(); ++dimension) {
    multipliers_[dimension] = knapsack_.multiplier_for(program_.dual(dimension), dimension);
  }
}

/// The amounts are only a guess. What counts is the bound at the multipliers that came with them.
std::pair<Value, Value> KnapsackSearch::share_out(const Node& node) {
  Value value = node.value;
  for (const std::uint32_t at : flexible_) {
    chosen_[at].steps = 0;
  }
  if (has_repaired_) {
    for (const Pick& pick : chosen_) {
      const Knapsack::Item& item = knapsack_.items[pick.item];
      value += item.base + static_cast<Value>(pick.steps) * item.per_step - pick.counted;
    }
    steps_ += std::ssize(chosen_);
  }
  if (flexible_.empty()) {
    return {value, value};
  }
  multipliers_.assign(rooms_.size(), 0);
  rooms_.size() == 1 ? share_one_room() : share_rooms();
  remember_multipliers();
  Value bound = value + knapsack_.charge_for_room(rooms_, multipliers_);
  for (const std::uint32_t at : flexible_) {
    const Knapsack::Item& item = knapsack_.items[chosen_[at].item];
    Value gain = item.per_step;
    for (std::size_t dimension = 0; dimension < rooms_.size(); ++dimension) {
      gain -= charge_for(knapsack_.step_size(item, dimension), multipliers_[dimension]);
    }
    bound += std::max<Value>(gain, 0);
    value += static_cast<Value>(chosen_[at].steps * static_cast<double>(item.per_step));
  }
  steps_ += 10 + 8 * std::ssize(flexible_);
  return {value, std::min(bound, std::ranges::min(node.bounds))};
}

void KnapsackSearch::fill(const Node& node) {
  constexpr int kMostRepairs = 3;
  const auto picks = std::span(chosen_).subspan(knapsack_.has_rebate ? 1 : 0);
  auto [value, bound] = share_out(node);
  for (int repairs = 0; request_.repair != nullptr && repairs < kMostRepairs && value > cutoff();
       ++repairs) {
    (*request_.repair)(picks, value);
    has_repaired_ = true;
    std::tie(value, bound) = share_out(node);
  }
  highest_ = std::max({highest_, value, bound});
  if (value > (request_.repair != nullptr ? cutoff() : best_value_)) {
    best_value_ = value;
    best_.assign(picks.begin(), picks.end());
  }
  for (const std::uint32_t at : flexible_) {
    chosen_[at].steps = 0;
  }
}

}  // namespace lotpack
