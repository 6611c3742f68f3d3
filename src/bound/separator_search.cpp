#include "bound/separator_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

constexpr std::uint32_t kLargestFlood = 256;
/// A frontier this long will not narrow to a cheap separator.
constexpr std::size_t kLongestFrontier = 48;
constexpr std::int64_t kUnreached = -1;

class WeighedParts final : public Argument {
 public:
  WeighedParts(const Instance& instance, const Certificate::Cover& cover, std::uint32_t count,
               std::shared_ptr<const Argument> weights)
      : part_of_(cover.parts), weights_(std::move(weights)) {
    std::vector<std::pair<Wide, DualWeight>> sums(count);
    for (OrderIndex order = 0; order < part_of_.size(); ++order) {
      if (part_of_[order] != Certificate::Cover::kNoPart) {
        sums[part_of_[order]].first += instance.quantities[order];
        sums[part_of_[order]].second += cover.values[order];
      }
    }
    for (const auto& [volume, weight] : sums) {
      needs_weights_.push_back(batches_for(weight, kBatchWeight) >
                               batches_for(volume, instance.capacity));
    }
  }

  void write(ProofText& text) const override {
    std::vector<std::vector<OrderIndex>> parts(needs_weights_.size());
    for (OrderIndex order = 0; order < part_of_.size(); ++order) {
      if (part_of_[order] != Certificate::Cover::kNoPart) {
        parts[part_of_[order]].push_back(order);
      }
    }
    text.line("parts");
    for (const std::vector<OrderIndex>& part : parts) {
      text.line("part").add_all(part);
    }
    for (std::size_t part = 0; part < parts.size(); ++part) {
      if (needs_weights_[part]) {
        text.derive([&] { weights_->write_on(parts[part], text); });
      } else {
        text.line("volume");
      }
    }
  }

 private:
  std::vector<std::uint32_t> part_of_;
  std::shared_ptr<const Argument> weights_;
  /// For each part: whether its weights say more than its volume, which is quicker to check.
  std::vector<bool> needs_weights_;
};

}  // namespace

SeparatorSearch::SeparatorSearch(const Graph& graph, ArguedWeights weights)
    : graph_(graph),
      proven_(std::move(weights)),
      part_of_(proven_.values.size(), 1),
      parts_(proven_.values.size() + 2),
      beyond_(proven_.values.size(), kUnreached) {
  const BatchCount most = std::numeric_limits<std::int64_t>::max() / 2 / kBatchWeight /
                          (std::ssize(proven_.values) + 1);
  for (const DualWeight weight : proven_.values) {
    const BatchCount beyond = std::max<BatchCount>(0, batches_for(weight, kBatchWeight) - most);
    weights_.push_back(static_cast<std::int64_t>(weight - DualWeight{beyond} * kBatchWeight));
    estimate_ += beyond;
  }
  change(1, std::reduce(weights_.begin(), weights_.end()),
         static_cast<std::int32_t>(weights_.size()));
}

Work SeparatorSearch::try_move(double temperature, Random& random) {
  const double least_gain = temperature * std::log(1 - random.fraction());
  undo_.clear();
  gain_ = 0;
  OrderIndex order = random.below(weights_.size());
  if (part_of_[order] != kSeparator) {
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

/// Moves an order from the separator into a partner's part.
void SeparatorSearch::shift(OrderIndex order, Random& random) {
  const std::span<const OrderIndex> partners = graph_.neighbours(order);
  const PartIndex part =
      partners.empty() ? kSeparator : part_of_[partners[random.below(partners.size())]];
  if (part != kSeparator) {
    place(order, part);
    cut_off(order);
    reclaim_separator();
  }
}

/// Moves an order from the separator into the largest part beside it, and the others with it.
void SeparatorSearch::merge_at(OrderIndex order) {
  PartIndex largest = kSeparator;
  for (const OrderIndex partner : graph_.neighbours(order)) {
    largest = parts_[part_of_[partner]].size > parts_[largest].size ? part_of_[partner] : largest;
  }
  place(order, largest);
  for (std::size_t done = 0; done < undo_.size();) {
    for (const OrderIndex partner : graph_.neighbours(undo_[done++].first)) {
      if (part_of_[partner] != kSeparator && part_of_[partner] != largest) {
        place(partner, largest);
      }
      ++visits_;
    }
  }
  reclaim_separator();
}

void SeparatorSearch::split_from(OrderIndex seed, double least_gain, Random& random) {
  // Each scale of size gets about the same work.
  std::size_t most = 2;
  while (most < kLargestFlood && random.below(2) == 0) {
    most *= 2;
  }
  const PartIndex whole = part_of_[seed];
  if (whole == kSeparator) {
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
  reclaim_separator();
}

/// Grows a set within the seed's part. It takes in dear orders first, so that its frontier comes to
/// rest on cheap ones. Returns the size at which it is best split off, and the gain of that.
std::pair<std::size_t, double> SeparatorSearch::flood(OrderIndex seed, std::size_t most,
                                                      Random& random) {
  const Part whole = parts_[part_of_[seed]];
  const double caution = random.fraction();
  std::pair<std::size_t, double> best{0, -std::numeric_limits<double>::infinity()};
  Part inside;
  Part rest{whole.weight - weights_[seed], whole.size - 1};
  flooded_.clear();
  reach(seed);
  while (!frontier_.empty() && frontier_.size() <= kLongestFrontier && flooded_.size() < most) {
    std::size_t next = 0;
    double top_score = -std::numeric_limits<double>::infinity();
    for (std::size_t at = 0; at < frontier_.size(); ++at) {
      const double score =
          static_cast<double>(weights_[frontier_[at]]) * (0.5 + random.fraction()) -
          caution * static_cast<double>(beyond_[frontier_[at]]);
      next = score > top_score ? at : next;
      top_score = std::max(top_score, score);
    }
    visits_ += 10 + std::ssize(frontier_);
    const OrderIndex order =
        flooded_.emplace_back(std::exchange(frontier_[next], frontier_.back()));
    frontier_.pop_back();
    inside = {inside.weight + weights_[order], inside.size + 1};
    for (const OrderIndex partner : graph_.neighbours(order)) {
      if (part_of_[partner] == part_of_[seed] && beyond_[partner] == kUnreached) {
        reach(partner);
        rest = {rest.weight - weights_[partner], rest.size - 1};
      }
      ++visits_;
    }
    const double gain = worth(inside) + worth(rest) - worth(whole);
    if (rest.size > 0 && gain > best.second) {
      best = {flooded_.size(), gain};
    }
  }
  for (const std::vector<OrderIndex>* orders : {&flooded_, &frontier_}) {
    for (const OrderIndex order : *orders) {
      beyond_[order] = kUnreached;
    }
  }
  frontier_.clear();
  return best;
}

void SeparatorSearch::reach(OrderIndex order) {
  std::int64_t beyond = 0;
  for (const OrderIndex partner : graph_.neighbours(order)) {
    if (beyond_[partner] != kUnreached) {
      beyond_[partner] -= weights_[order];
    } else if (part_of_[partner] == part_of_[order]) {
      beyond += weights_[partner];
    }
    ++visits_;
  }
  beyond_[order] = beyond;
  frontier_.push_back(order);
}

/// Moves the order's partners in other parts to the separator.
void SeparatorSearch::cut_off(OrderIndex order) {
  for (const OrderIndex partner : graph_.neighbours(order)) {
    if (part_of_[partner] != kSeparator && part_of_[partner] != part_of_[order]) {
      place(partner, kSeparator);
    }
    ++visits_;
  }
}

/// Near the orders that have moved, the separator gives up those that no longer lie between two
/// parts.
void SeparatorSearch::reclaim_separator() {
  for (std::size_t done = 0, moved = undo_.size(); done < moved;) {
    for (const OrderIndex order : graph_.neighbours(undo_[done++].first)) {
      PartIndex only = kSeparator;
      const auto agrees = [&](OrderIndex partner) {
        ++visits_;
        only = only == kSeparator ? part_of_[partner] : only;
        return part_of_[partner] == kSeparator || part_of_[partner] == only;
      };
      if (part_of_[order] == kSeparator && std::ranges::all_of(graph_.neighbours(order), agrees) &&
          only != kSeparator) {
        place(order, only);
      }
      ++visits_;
    }
  }
}

void SeparatorSearch::place(OrderIndex order, PartIndex part) {
  undo_.emplace_back(order, part_of_[order]);
  change(std::exchange(part_of_[order], part), -weights_[order], -1);
  change(part, weights_[order], 1);
  visits_ += 8;
}

void SeparatorSearch::change(PartIndex part, std::int64_t weight, std::int32_t size) {
  if (part == kSeparator) {
    return;
  }
  const Part before = parts_[part];
  const Part after = parts_[part] = {before.weight + weight, before.size + size};
  gain_ += worth(after) - worth(before);
  estimate_ += batches_for(after.weight, kBatchWeight) - batches_for(before.weight, kBatchWeight);
}

/// The annealing objective of one part. Most moves leave a rounded weight as it is, so a large part
/// counts with its exact weight, which its later splits will spend, and a small one rounded up.
double SeparatorSearch::worth(Part part) const {
  const BatchCount batches = batches_for(part.weight, kBatchWeight);
  const double room = static_cast<double>(batches * kBatchWeight - part.weight) / kBatchWeight;
  const auto large = static_cast<double>(std::min<std::size_t>(weights_.size(), kLargestFlood));
  return static_cast<double>(batches) - room * std::min(1.0, part.size / large);
}

Certificate::Cover SeparatorSearch::cover(const Instance& instance) const {
  Certificate::Cover cover{.values = proven_.values, .worths = {kBatchWeight}};
  cover.parts.assign(weights_.size(), Certificate::Cover::kNoPart);
  std::vector<PartIndex> left = part_of_;
  std::vector<OrderIndex> waiting;
  std::uint32_t parts = 0;
  for (OrderIndex first = 0; first < weights_.size(); ++first) {
    const std::uint32_t part = left[first] != kSeparator ? parts++ : 0;
    for (waiting.assign(1, first); !waiting.empty();) {
      const OrderIndex order = waiting.back();
      waiting.pop_back();
      if (std::exchange(left[order], kSeparator) != kSeparator) {
        cover.parts[order] = part;
        const std::span<const OrderIndex> partners = graph_.neighbours(order);
        waiting.insert(waiting.end(), partners.begin(), partners.end());
      }
    }
  }
  if (proven_.argument) {
    cover.argument = std::make_shared<WeighedParts>(instance, cover, parts, proven_.argument);
  }
  return cover;
}

}  // namespace lotpack
