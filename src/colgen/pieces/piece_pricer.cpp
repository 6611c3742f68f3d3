#include "colgen/pieces/piece_pricer.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <tuple>
#include <utility>

#include "util/arithmetic.hpp"

namespace lotpack {

/// Each cut that holds only some of the clique gets a bit, the dearest first.
void PiecePricer::load_cuts(std::span<const OrderIndex> clique) {
  parts_.resize(duals_.cuts.size());
  for (const OrderIndex order : clique) {
    for (const std::uint32_t cut : duals_.orders[order].cuts) {
      if (parts_[cut].orders++ == 0) {
        touched_.push_back(cut);
      }
    }
    steps_ += 2 * std::ssize(duals_.orders[order].cuts);
  }
  if (touched_.size() > 64) {
    std::ranges::stable_sort(touched_, std::greater{}, [&](auto cut) { return duals_.cuts[cut]; });
  }
  constant_ = 0;
  cut_values_.clear();
  for (const std::uint32_t cut : touched_) {
    const PriceList* list = duals_.cut_lists.empty() ? nullptr : duals_.cut_lists[cut];
    const std::int64_t value =
        list == nullptr ? duals_.cuts[cut]
                        : batches_for(duals_.cuts[cut] * list->prices[vessel_->index], list->full);
    if (parts_[cut].orders == clique.size() || cut_values_.size() == 64) {
      constant_ += value;
    } else {
      parts_[cut].bit = std::uint64_t{1} << cut_values_.size();
      cut_values_.push_back(value);
    }
  }
  order_cuts_.assign(clique.size(), 0);
  for (std::size_t at = 0; at < clique.size(); ++at) {
    for (const std::uint32_t cut : duals_.orders[clique[at]].cuts) {
      order_cuts_[at] |= parts_[cut].bit;
    }
  }
  for (const std::uint32_t cut : touched_) {
    parts_[cut] = {};
  }
  touched_.clear();
}

void PiecePricer::load(const Request& request) {
  const std::span<const OrderIndex> clique = request.clique;
  vessel_ = &options_.vessels[request.vessel];
  load_cuts(clique);
  items_.clear();
  limit_rooms_ = vessel_->limits;
  for (std::size_t at = 0; at < clique.size(); ++at) {
    const OrderIndex order = clique[at];
    const PieceDuals::Order& duals = duals_.orders[order];
    if (duals.per_piece[0] == 0 && duals.per_amount == 0 && duals.cuts.empty()) {
      continue;
    }
    for (std::uint32_t option = 0; option < 2; ++option) {
      PieceOption amounts = options_.orders[order].options[option];
      amounts.most =
          vessel_->holds.empty() ? amounts.most : std::min(amounts.most, vessel_->holds[order]);
      if (amounts.exists()) {
        items_.push_back({order, option, amounts, duals.per_piece[option], duals.per_amount,
                          duals.per_piece[option], duals.per_amount,
                          request.twins.empty() ? order : request.twins[order], order_cuts_[at],
                          request.novelty.empty() ? 0U : request.novelty[at]});
      }
    }
  }
  steps_ += 30 + 4 * std::ssize(items_);
}

std::int64_t PiecePricer::value_of(std::uint64_t cuts) const {
  std::int64_t value = 0;
  for (; cuts != 0; cuts &= cuts - 1) {
    value += cut_values_[std::countr_zero(cuts)];
  }
  return value;
}

/// The Lagrangian bound without cuts, and the amount that its items take. Sets their gains.
std::pair<std::int64_t, std::int64_t> PiecePricer::relax(std::int64_t multiplier) {
  tops_.clear();
  OrderIndex last = kNoOrder;
  for (Item& item : items_) {
    const std::int64_t rate = item.net_per_amount - multiplier;
    const std::int64_t amount = rate > 0 ? item.amounts.most : item.amounts.least;
    item.gain = item.net_per_piece + rate * amount;
    if (item.gain <= 0) {
      continue;
    }
    if (std::exchange(last, item.order) == item.order) {
      tops_.back() = std::max(tops_.back(), {item.gain, amount});
    } else {
      tops_.emplace_back(item.gain, amount);
    }
  }
  steps_ += 10 + 2 * std::ssize(items_);
  if (tops_.size() > options_.places) {
    steps_ += 4 * std::ssize(tops_);
    std::ranges::nth_element(tops_, tops_.begin() + options_.places, std::greater{});
    tops_.resize(options_.places);
  }
  std::pair<std::int64_t, std::int64_t> total{multiplier * vessel_->capacity + limits_value_, 0};
  for (const auto& [gain, amount] : tops_) {
    total = {total.first + gain, total.second + amount};
  }
  return total;
}

/// Minimises that convex bound, by intersecting tangents, until it is no more than `enough`.
std::int64_t PiecePricer::tune(std::int64_t& multiplier, std::int64_t enough) {
  struct Tangent {
    std::int64_t height = 0;
    std::int64_t slope = 0;
  };
  const std::int64_t highest = 8 * PieceDuals::kUnit / vessel_->capacity;
  Tangent falling;
  Tangent rising{0, vessel_->capacity};
  std::int64_t least = std::numeric_limits<std::int64_t>::max();
  std::int64_t trial = multiplier;
  for (int step = 0; step < 8; ++step) {
    const auto [bound, amount] = relax(trial);
    if (bound < least) {
      least = bound;
      multiplier = trial;
    }
    const std::int64_t slope = vessel_->capacity - amount;
    if (least <= enough || slope == 0 || (slope > 0 && trial == 0)) {
      break;
    }
    (slope < 0 ? falling : rising) = {bound - slope * trial, slope};
    if (falling.slope == 0) {
      trial = step < 2 ? trial - trial / 8 : 0;
      continue;
    }
    trial = std::clamp<std::int64_t>(
        (falling.height - rising.height) / (rising.slope - falling.slope), 0, highest);
    if (least <= rising.height + rising.slope * trial + tolerance_ / 2) {
      break;
    }
  }
  return least;
}

void PiecePricer::rank(std::int64_t multiplier) {
  relax(multiplier);
  std::ranges::sort(items_, [](const Item& a, const Item& b) {
    return std::tie(b.gain, a.twin, a.order, a.option) <
           std::tie(a.gain, b.twin, b.order, b.option);
  });
  gains_before_.assign(items_.size() + 1, 0);
  cuts_from_.assign(items_.size() + 1, 0);
  novelty_from_.assign(items_.size() + 1, 0);
  for (std::size_t at = 0, back = items_.size(); at < items_.size(); ++at, --back) {
    gains_before_[at + 1] = gains_before_[at] + std::max<std::int64_t>(items_[at].gain, 0);
    cuts_from_[back - 1] = cuts_from_[back] | items_[back - 1].cuts;
    novelty_from_[back - 1] = novelty_from_[back] | items_[back - 1].novelty;
  }
  steps_ += 20 * std::ssize(items_);
}

void PiecePricer::fill_side_table(std::int64_t multiplier) {
  constexpr std::size_t kMostPlacesCounted = 8;
  width_ = std::min<std::size_t>(options_.places, kMostPlacesCounted) + 1;
  side_table_.assign((items_.size() + 1) * width_, {});
  for (std::size_t at = items_.size(); at-- > 0;) {
    Item& item = items_[at];
    SideValues* row = &side_table_[at * width_];
    const SideValues* later = row + width_;
    for (std::size_t side = 0; side < kEighths.size(); ++side) {
      const std::int64_t rate = item.net_per_amount - multiplier * kEighths[side] / 8;
      const std::int64_t gain = item.side_gains[side] =
          item.net_per_piece + rate * (rate > 0 ? item.amounts.most : item.amounts.least);
      for (std::size_t places = 1; places + 1 < width_; ++places) {
        row[places][side] = std::max(later[places][side], later[places - 1][side] + gain);
      }
      row[width_ - 1][side] = later[width_ - 1][side] + std::max<std::int64_t>(gain, 0);
    }
  }
  steps_ += 3 * std::ssize(side_table_);
}

/// Gives the room that is left to the chosen items, the best paid first.
void PiecePricer::fill(const Node& node) {
  by_rate_.clear();
  for (const Item* item : chosen_) {
    if (item->amounts.most > item->amounts.least) {
      by_rate_.push_back(item);
    }
  }
  if (!by_rate_.empty() && !limit_rooms_.empty()) {
    return fill_limits(node);
  }
  std::ranges::sort(by_rate_, [](const Item* a, const Item* b) {
    return std::tie(b->per_amount, a->order) < std::tie(a->per_amount, b->order);
  });
  std::int64_t value = node.value;
  std::int64_t room = node.room;
  for (const Item* item : by_rate_) {
    const std::int64_t more = std::min(room, item->amounts.most - item->amounts.least);
    value += more * item->per_amount;
    room -= more;
  }
  steps_ += 6 + 2 * std::ssize(chosen_);
  if (value <= best_value_) {
    return;
  }
  best_value_ = value;
  best_.clear();
  room = node.room;
  for (const Item* item : by_rate_) {
    const std::int64_t more = std::min(room, item->amounts.most - item->amounts.least);
    best_.push_back({item->order, item->option, item->amounts.least + more});
    room -= more;
  }
  for (const Item* item : chosen_) {
    if (item->amounts.most == item->amounts.least) {
      best_.push_back({item->order, item->option, item->amounts.least});
    }
  }
}

void PiecePricer::search(const Node& node) {
  const std::size_t places = options_.places - chosen_.size();
  std::uint64_t unmet = cuts_from_[node.next] & ~node.met;
  std::int64_t unmet_value = value_of(unmet);
  for (std::size_t at = node.next; at < items_.size() && (node.missing & ~novelty_from_[at]) == 0;
       ++at) {
    const Item& item = items_[at];
    ++steps_;
    if (item.amounts.least > node.room || (places == 1 && (node.missing & ~item.novelty) != 0)) {
      continue;
    }
    unmet_value -= value_of(unmet & ~cuts_from_[at]);
    unmet &= cuts_from_[at];
    const std::int64_t others =
        gains_before_[std::min(at + places, items_.size())] - gains_before_[at + 1];
    const std::int64_t bound = node.bound + item.gain + others + unmet_value;
    // Bounds fall from item to item, so this one holds for all that follow.
    if (bound <= best_value_ + tolerance_ || nodes_left_ <= 0) {
      unsearched_ = std::max(unsearched_, bound);
      return;
    }
    steps_ += 3;
    const bool repeats_twin =
        at > node.next && items_[at - 1].twin == item.twin && items_[at - 1].order != item.order;
    if (repeats_twin || std::ranges::find(chosen_, item.order, &Item::order) != chosen_.end() ||
        (!vessel_->holds.empty() && !keeps_load_rules(item))) {
      continue;
    }
    const std::int64_t cuts = value_of(item.cuts & unmet);
    const SideValues& later = side_table_[(at + 1) * width_ + std::min(places, width_) - 1];
    SideValues side_bounds{};
    std::int64_t tightest = bound;
    for (std::size_t side = 0; side < kEighths.size(); ++side) {
      side_bounds[side] = node.side_bounds[side] + item.side_gains[side] + cuts;
      tightest = std::min(tightest,
                          side_bounds[side] + later[side] + (places > 1 ? unmet_value - cuts : 0));
    }
    steps_ += 4;
    if (tightest <= best_value_ + tolerance_) {
      unsearched_ = std::max(unsearched_, tightest);
      continue;
    }
    --nodes_left_;
    const Node child{at + 1,
                     node.bound + item.gain + cuts,
                     node.value + item.per_piece + item.per_amount * item.amounts.least + cuts,
                     node.room - item.amounts.least,
                     node.met | item.cuts,
                     node.missing & ~item.novelty,
                     side_bounds};
    steps_ += 10;
    chosen_.push_back(&item);
    take_shares(item, 1);
    if (child.bound > best_value_ && child.missing == 0) {
      fill(child);
    }
    if (places > 1) {
      search(child);
    }
    take_shares(item, -1);
    chosen_.pop_back();
  }
}

std::int64_t PiecePricer::price(const Request& request, std::int64_t& multiplier, Budget& budget) {
  const auto [clique, novelty, floor, tolerance, most_nodes, vessel, twins] = request;
  const std::uint32_t missing = std::reduce(novelty.begin(), novelty.end(), 0U, std::bit_or{});
  load(request);
  best_.clear();
  best_value_ = unsearched_ = floor;
  tolerance_ = tolerance;
  nodes_left_ = most_nodes;
  if (!limit_rooms_.empty()) {
    price_limits(multiplier);
  }
  std::int64_t all_cuts = constant_;
  for (const std::int64_t value : cut_values_) {
    all_cuts += value;
  }
  std::int64_t most = tune(multiplier, floor + tolerance - all_cuts) + all_cuts;
  if (most > floor + tolerance) {
    rank(multiplier);
    fill_side_table(multiplier);
    Node root{0,         multiplier * vessel_->capacity + constant_ + limits_value_,
              constant_, vessel_->capacity,
              0,         missing};
    for (std::size_t side = 0; side < kEighths.size(); ++side) {
      root.side_bounds[side] =
          multiplier * kEighths[side] / 8 * vessel_->capacity + constant_ + limits_value_;
    }
    search(root);
    most = std::min(most, std::max(best_value_, unsearched_));
  }
  budget.spend(std::exchange(steps_, 0) / 4);
  return std::max(most, floor);
}

constexpr std::int64_t kEndlessWorth = std::numeric_limits<std::int64_t>::max();

std::int64_t worth_for_price(std::int64_t worth, std::int64_t price) {
  if (price == 0) {
    return worth > 0 ? kEndlessWorth : 0;
  }
  return static_cast<std::int64_t>(
      std::min<Wide>((Wide{worth} * PieceDuals::kUnit + price - 1) / price, kEndlessWorth));
}

DualWeight weight_at_worth(Wide value, std::int64_t worth) {
  return worth == kEndlessWorth
             ? 0
             : value / worth * kBatchWeight + value % worth * kBatchWeight / worth;
}

Cost cost_of_weight(const PieceOptions& options, const PieceDuals& duals, DualWeight total) {
  for (std::size_t vessel = 0; vessel < options.vessels.size(); ++vessel) {
    if (duals.counts[vessel] > 0) {
      total -= Wide{duals.counts[vessel]} * options.vessels[vessel].count /
                   (PieceDuals::kUnit / kBatchWeight) +
               1;
    }
  }
  return batches_for(std::max<DualWeight>(total, 0) * options.dearest, kBatchWeight);
}

}  // namespace lotpack
