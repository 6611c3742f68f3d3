#include "bound/separator_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

constexpr std::uint32_t kLargestFlood = 256;
/// A front this long will not narrow to a cheap shore.
constexpr std::size_t kLongestFront = 48;
constexpr Cost kUnreached = -1;

}  // namespace

SeparatorSearch::SeparatorSearch(const Graph& graph, OrderCosts costs)
    : graph_(graph),
      costs_(std::move(costs)),
      part_of_(costs_.size(), 1),
      parts_(costs_.size() + 2),
      beyond_(costs_.size(), kUnreached) {
  change(1, total_cost(costs_), static_cast<std::int32_t>(costs_.size()));
}

Work SeparatorSearch::try_move(double temperature, Random& random) {
  const double least_gain = temperature * std::log(1 - random.fraction());
  undo_.clear();
  gain_ = 0;
  OrderIndex order = random.below(costs_.size());
  if (part_of_[order] != kShore) {
    split_from(order, least_gain, random);
  } else if (random.below(2) == 0) {
    shift(order, random);
  } else {
    merge_at(order);
    if (gain_ < least_gain) {
      split_from(undo_[random.below(undo_.size())].first, least_gain, random);
    }
  }
  if (gain_ < least_gain) {
    for (std::size_t at = undo_.size(); at-- > 0;) {
      place(undo_[at].first, undo_[at].second);
    }
  }
  return 10 + std::exchange(visits_, 0) / 3;
}

/// Moves an order from the shore into a partner's part.
void SeparatorSearch::shift(OrderIndex order, Random& random) {
  const std::span<const OrderIndex> partners = graph_.neighbours(order);
  const PartIndex part =
      partners.empty() ? kShore : part_of_[partners[random.below(partners.size())]];
  if (part != kShore) {
    place(order, part);
    cut_off(order);
    reclaim_shore();
  }
}

/// Moves an order from the shore into the largest part beside it, and the others with it.
void SeparatorSearch::merge_at(OrderIndex order) {
  PartIndex largest = kShore;
  for (const OrderIndex partner : graph_.neighbours(order)) {
    largest = parts_[part_of_[partner]].size > parts_[largest].size ? part_of_[partner] : largest;
  }
  place(order, largest);
  for (std::size_t done = 0; done < undo_.size();) {
    for (const OrderIndex partner : graph_.neighbours(undo_[done++].first)) {
      if (part_of_[partner] != kShore && part_of_[partner] != largest) {
        place(partner, largest);
      }
      ++visits_;
    }
  }
  reclaim_shore();
}

void SeparatorSearch::split_from(OrderIndex seed, double least_gain, Random& random) {
  // Each scale of size gets about the same work.
  std::size_t most = 2;
  while (most < kLargestFlood && random.below(2) == 0) {
    most *= 2;
  }
  const PartIndex whole = part_of_[seed];
  if (whole == kShore) {
    return;
  }
  const auto [size, gain] = flood(seed, most, random);
  if (size == 0 || gain_ + gain < least_gain) {
    return;
  }
  while (parts_[spare_part_].size > 0) {
    spare_part_ = spare_part_ + 1 < parts_.size() ? spare_part_ + 1 : 1;
  }
  const std::span<const OrderIndex> island = std::span(flooded_).first(size);
  for (const OrderIndex order : island) {
    place(order, spare_part_);
  }
  for (const OrderIndex order : island) {
    cut_off(order);
  }
  reclaim_shore();
}

/// Grows a set within the seed's part. It takes in dear orders first, so that its front comes to
/// rest on cheap ones. Returns the size at which it is best split off, and the gain of that.
std::pair<std::size_t, double> SeparatorSearch::flood(OrderIndex seed, std::size_t most,
                                                      Random& random) {
  const Part whole = parts_[part_of_[seed]];
  const double caution = random.fraction();
  std::pair<std::size_t, double> best{0, -std::numeric_limits<double>::infinity()};
  Part inside;
  Part rest{whole.cost - costs_[seed], whole.size - 1};
  flooded_.clear();
  reach(seed);
  while (!front_.empty() && front_.size() <= kLongestFront && flooded_.size() < most) {
    std::size_t next = 0;
    double top_score = -std::numeric_limits<double>::infinity();
    for (std::size_t at = 0; at < front_.size(); ++at) {
      const double score = static_cast<double>(costs_[front_[at]]) * (0.5 + random.fraction()) -
                           caution * static_cast<double>(beyond_[front_[at]]);
      next = score > top_score ? at : next;
      top_score = std::max(top_score, score);
    }
    visits_ += 10 + std::ssize(front_);
    const OrderIndex order = flooded_.emplace_back(std::exchange(front_[next], front_.back()));
    front_.pop_back();
    inside = {inside.cost + costs_[order], inside.size + 1};
    for (const OrderIndex partner : graph_.neighbours(order)) {
      if (part_of_[partner] == part_of_[seed] && beyond_[partner] == kUnreached) {
        reach(partner);
        rest = {rest.cost - costs_[partner], rest.size - 1};
      }
      ++visits_;
    }
    const double gain = worth(inside) + worth(rest) - worth(whole);
    if (rest.size > 0 && gain > best.second) {
      best = {flooded_.size(), gain};
    }
  }
  for (const std::vector<OrderIndex>* orders : {&flooded_, &front_}) {
    for (const OrderIndex order : *orders) {
      beyond_[order] = kUnreached;
    }
  }
  front_.clear();
  return best;
}

void SeparatorSearch::reach(OrderIndex order) {
  Cost beyond = 0;
  for (const OrderIndex partner : graph_.neighbours(order)) {
    if (beyond_[partner] != kUnreached) {
      beyond_[partner] -= costs_[order];
    } else if (part_of_[partner] == part_of_[order]) {
      beyond += costs_[partner];
    }
    ++visits_;
  }
  beyond_[order] = beyond;
  front_.push_back(order);
}

/// Moves the order's partners in other parts to the shore.
void SeparatorSearch::cut_off(OrderIndex order) {
  for (const OrderIndex partner : graph_.neighbours(order)) {
    if (part_of_[partner] != kShore && part_of_[partner] != part_of_[order]) {
      place(partner, kShore);
    }
    ++visits_;
  }
}

/// Near the orders that have moved, the shore gives up those that no longer lie between two parts.
void SeparatorSearch::reclaim_shore() {
  for (std::size_t done = 0, moved = undo_.size(); done < moved;) {
    for (const OrderIndex order : graph_.neighbours(undo_[done++].first)) {
      PartIndex only = kShore;
      const auto agrees = [&](OrderIndex partner) {
        ++visits_;
        only = only == kShore ? part_of_[partner] : only;
        return part_of_[partner] == kShore || part_of_[partner] == only;
      };
      if (part_of_[order] == kShore && std::ranges::all_of(graph_.neighbours(order), agrees) &&
          only != kShore) {
        place(order, only);
      }
      ++visits_;
    }
  }
}

void SeparatorSearch::place(OrderIndex order, PartIndex part) {
  undo_.emplace_back(order, part_of_[order]);
  change(std::exchange(part_of_[order], part), -costs_[order], -1);
  change(part, costs_[order], 1);
  visits_ += 8;
}

void SeparatorSearch::change(PartIndex part, Cost cost, std::int32_t size) {
  if (part == kShore) {
    return;
  }
  const Part before = parts_[part];
  const Part after = parts_[part] = {before.cost + cost, before.size + size};
  gain_ += worth(after) - worth(before);
  estimate_ += batches_for(after.cost, kBatchCost) - batches_for(before.cost, kBatchCost);
}

/// Rounded up, every part would be a flat landscape. A large part can still be split, so what
/// counts there is how much cost it has left to pay for shores.
double SeparatorSearch::worth(Part part) const {
  const BatchCount batches = batches_for(part.cost, kBatchCost);
  const double room = static_cast<double>(batches * kBatchCost - part.cost) / kBatchCost;
  const auto large = static_cast<double>(std::min<std::size_t>(costs_.size(), kLargestFlood));
  return static_cast<double>(batches) - room * std::min(1.0, part.size / large);
}

BatchCount SeparatorSearch::bound() const {
  std::vector<PartIndex> left = part_of_;
  std::vector<OrderIndex> waiting;
  BatchCount bound = 0;
  for (OrderIndex first = 0; first < costs_.size(); ++first) {
    Cost total = 0;
    for (waiting.assign(1, first); !waiting.empty();) {
      const OrderIndex order = waiting.back();
      waiting.pop_back();
      if (std::exchange(left[order], kShore) != kShore) {
        total += costs_[order];
        const std::span<const OrderIndex> partners = graph_.neighbours(order);
        waiting.insert(waiting.end(), partners.begin(), partners.end());
      }
    }
    bound += batches_for(total, kBatchCost);
  }
  return bound;
}

}  // namespace lotpack
