#include "model/batch_state.hpp"

#include <cassert>

namespace lotpack {
namespace {

template <typename Tally>
void count_value(Tally& tally, std::uint32_t value, int change) {
  const auto entry = std::ranges::find(tally, value, &Tally::value_type::first);
  if (entry == tally.end()) {
    tally.emplace_back(value, change);
    return;
  }
  entry->second += change;
  if (entry->second == 0) {
    *entry = tally.back();
    tally.pop_back();
  }
}

}  // namespace

BatchCount BatchState::batches_for_clique(const Instance& instance, const Totals& totals) {
  if (totals.members > 1 && (totals.least_load > 0 || instance.orders_per_batch < 2)) {
    return kImpossible;
  }
  const BatchCount batches = clique_cost(instance, totals.members, totals.load);
  return Wide{batches} * totals.least_load <= totals.load ? batches : kImpossible;
}

BatchState::BatchState(const Instance& instance, std::span<const Piece> pieces)
    : instance_(&instance),
      shares_(instance.loads.limits.size()),
      values_(instance.loads.distinct.size()) {
  pieces_.reserve(pieces.size());
  for (const Piece& piece : pieces) {
    add(piece);
  }
}

void BatchState::add(const Piece& piece) {
  if (!instance_->is_plain()) {
    const Quantity before = contains(piece.order) ? amount_of(piece.order) : 0;
    track(piece.order, before, before + piece.quantity);
  }
  totals_.load += piece.quantity;
  if (contains(piece.order)) {
    pieces_[place_of(piece.order)].quantity += piece.quantity;
    return;
  }
  pieces_.push_back(piece);
  ++totals_.members;
  totals_.least_load += least_remnant(*instance_, piece.order);
  if (summary_) {
    summary_->add(piece.order);
  } else if (pieces_.size() > kMostScanned) {
    summary_ = std::make_unique<MemberSummary>(instance_->compatibility);
    for (const Piece& member : pieces_) {
      summary_->add(member.order);
    }
  }
}

void BatchState::remove(const Piece& piece) {
  const std::size_t place = place_of(piece.order);
  assert(place < pieces_.size() && piece.quantity <= pieces_[place].quantity);
  if (!instance_->is_plain()) {
    track(piece.order, pieces_[place].quantity, pieces_[place].quantity - piece.quantity);
  }
  totals_.load -= piece.quantity;
  pieces_[place].quantity -= piece.quantity;
  if (pieces_[place].quantity == 0) {
    erase(place);
  }
}

void BatchState::pop() {
  track(pieces_.back().order, pieces_.back().quantity, 0);
  totals_.load -= pieces_.back().quantity;
  erase(pieces_.size() - 1);
}

void BatchState::clear() {
  pieces_.clear();
  totals_ = {};
  std::ranges::fill(shares_, 0);
  std::ranges::for_each(values_, [](ValueTally& tally) { tally.clear(); });
  summary_.reset();
}

void BatchState::erase(std::size_t place) {
  --totals_.members;
  totals_.least_load -= least_remnant(*instance_, pieces_[place].order);
  if (pieces_.size() <= kMostScanned / 2) {
    summary_.reset();
  } else if (summary_) {
    summary_->remove(pieces_[place].order);
  }
  pieces_[place] = pieces_.back();
  pieces_.pop_back();
}

void BatchState::track(OrderIndex order, Quantity before, Quantity after) {
  const LoadRules& rules = instance_->loads;
  for (std::size_t limit = 0; limit < shares_.size(); ++limit) {
    const Rate& rate = rules.limits[limit][order];
    shares_[limit] += rate.share_of(after) - rate.share_of(before);
  }
  const int joins = static_cast<int>(after > 0) - static_cast<int>(before > 0);
  for (std::size_t rule = 0; rule < values_.size() && joins != 0; ++rule) {
    rules.distinct[rule].for_each_value(
        order, [&](std::uint32_t value) { count_value(values_[rule], value, joins); });
  }
}

bool BatchState::has_place_for_values(OrderIndex order, OrderIndex leaving) const {
  for (std::size_t at = 0; at < values_.size(); ++at) {
    const DistinctRule& rule = instance_->loads.distinct[at];
    if (!rule.further.empty()) {
      ValueTally after = values_[at];
      rule.for_each_value(order, [&](std::uint32_t value) { count_value(after, value, 1); });
      if (leaving != kNoOrder) {
        rule.for_each_value(leaving, [&](std::uint32_t value) { count_value(after, value, -1); });
      }
      if (after.size() > rule.most) {
        return false;
      }
      continue;
    }
    const auto makes_way = [&](const ValueTally::value_type& entry) {
      return entry.first == rule.values[order] ||
             (leaving != kNoOrder && entry == ValueTally::value_type(rule.values[leaving], 1));
    };
    if (values_[at].size() >= rule.most && std::ranges::none_of(values_[at], makes_way)) {
      return false;
    }
  }
  return true;
}

Quantity BatchState::room_for(OrderIndex order, VesselIndex vessel, const Piece& leaving) const {
  if (instance_->is_plain()) {
    return room() + leaving.quantity;
  }
  const LoadRules& rules = instance_->loads;
  const VesselType& type = rules.vessels[vessel];
  if (!rules.takes(vessel, order)) {
    return 0;
  }
  const Quantity held = shares_.empty() || !contains(order) ? 0 : amount_of(order);
  const Quantity had = shares_.empty() || leaving.quantity == 0 ? 0 : amount_of(leaving.order);
  Quantity most = std::max<Quantity>(0, type.capacity - load() + leaving.quantity + held);
  for (std::size_t limit = 0; limit < shares_.size(); ++limit) {
    const std::vector<Rate>& rates = rules.limits[limit];
    Quantity room = type.limits[limit] - shares_[limit] + rates[order].share_of(held);
    if (had > 0) {
      room += rates[leaving.order].share_of(had) -
              rates[leaving.order].share_of(had - leaving.quantity);
    }
    most = rates[order].within(room, most);
  }
  return std::max<Quantity>(0, most - held);
}

bool BatchState::loads_after(std::span<const Piece> changes, Loads& loads) const {
  const LoadRules& rules = instance_->loads;
  loads.totals = totals_;
  loads.shares.assign(shares_.begin(), shares_.end());
  // Threads have their own, so that a trial allocates nothing.
  thread_local std::vector<std::pair<OrderIndex, int>> moving;
  thread_local ValueTally tally;
  moving.clear();
  for (const auto [order, gain] : changes) {
    const Quantity before = summary_ && !summary_->contains(order) ? 0 : amount_of(order);
    const Quantity after = before + gain;
    if (!change(*instance_, loads.totals, order, before, after) ||
        (!rules.steps.empty() && after % rules.steps[order] != 0)) {
      return false;
    }
    for (std::size_t limit = 0; limit < shares_.size(); ++limit) {
      const Rate& rate = rules.limits[limit][order];
      loads.shares[limit] += rate.share_of(after) - rate.share_of(before);
    }
    if ((before > 0) != (after > 0)) {
      moving.emplace_back(order, after > 0 ? 1 : -1);
    }
  }
  if (loads.totals.members > instance_->orders_per_batch ||
      loads.totals.load > instance_->capacity) {
    return false;
  }
  loads.values = 0;
  for (std::size_t rule = 0; rule < values_.size(); ++rule) {
    tally = values_[rule];
    for (const auto& move : moving) {
      rules.distinct[rule].for_each_value(
          move.first, [&](std::uint32_t value) { count_value(tally, value, move.second); });
    }
    if (tally.size() > rules.distinct[rule].most) {
      return false;
    }
    loads.values += static_cast<std::uint32_t>(tally.size());
  }
  loads.kinds.clear();
  if (!rules.kinds.empty()) {
    for (const Piece& piece : pieces_) {
      if (std::ranges::count(changes, Piece{piece.order, -piece.quantity}) == 0) {
        loads.kinds.push_back(rules.kinds[piece.order]);
      }
    }
    for (const auto& [order, joins] : moving) {
      if (joins > 0) {
        loads.kinds.push_back(rules.kinds[order]);
      }
    }
  }
  return true;
}

}  // namespace lotpack
