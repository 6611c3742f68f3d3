#include "construct/sweep/batch_filler.hpp"

#include <cmath>
#include <utility>

namespace lotpack {
namespace {

constexpr std::size_t kPoolSize = 48;
/// So many whole pieces compete for an early place, and for the first place of a pair.
constexpr int kFewCandidates = 8;
/// Floating point must not hide an exact fit.
constexpr double kFitTolerance = 1e-13;
/// In batches. A piece that is worth less is not worth its cut.
constexpr double kLeastWorth = 2e-4;
constexpr double kNewValueCost = 0.01;
/// An order that cannot be cut is harder to place the larger it is.
constexpr double kWorthOfBulk = 0.1;

}  // namespace

BatchFiller::BatchFiller(const Instance& instance, const Gauge& gauge, const Ledger& ledger,
                         const WaitingOrders& waiting, const SweepStyle& style)
    : instance_(instance),
      gauge_(gauge),
      ledger_(ledger),
      waiting_(waiting),
      style_(style),
      dimensions_(std::min(kMostDimensions, instance.loads.dimensions())),
      batch_(instance),
      offered_(instance.size()) {
  for (std::size_t dimension = 0; dimension < dimensions_; ++dimension) {
    weights_[dimension] = gauge.weight(dimension);
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      usual_[dimension] +=
          gauge.unit_extent(dimension, order) * static_cast<double>(instance.quantities[order]);
    }
  }
  const double total = size_of(usual_);
  mean_size_ = total / instance.size();
  std::ranges::for_each(usual_, [&](double& extent) { extent /= total; });
}

const BatchState& BatchFiller::fill(const Piece& seed, VesselIndex vessel) {
  vessel_ = vessel;
  batch_.clear();
  batch_.add(seed);
  pool_.clear();
  offered_[seed.order] = ++pools_;
  gathered_ = 0;
  has_all_ = false;
  if (waiting_.alike() != nullptr && batch_.has_free_place()) {
    gather(*waiting_.alike(), seed.order, PartnerIndex::kAnySize, kPoolSize);
  }
  while (batch_.has_free_place()) {
    measure_room();
    replenish();
    std::optional<Choice> choice = opening_choice();
    choice = choice ? choice : closing_choice();
    if (choice) {
      take(*choice);
    } else if (has_all_ || pool_.size() >= kPoolSize / 2 || style_.by_size) {
      break;
    }
  }
  return batch_;
}

BatchFiller::Candidate BatchFiller::candidate_for(OrderIndex order) const {
  const Quantity left = ledger_.left(order);
  const Quantity smallest = instance_.smallest_piece(order);
  Candidate candidate{
      .order = order,
      .brings_value = waiting_.alike() != nullptr && batch_.members_like(order, 0) == 0,
      .left = static_cast<double>(std::max(left, smallest)),
      .least_cut = static_cast<double>(ledger_.least_piece(order)),
      .most_cut = static_cast<double>(left - smallest),
      .step = static_cast<double>(instance_.loads.step(order))};
  for (std::size_t dimension = 0; dimension < dimensions_; ++dimension) {
    candidate.extents[dimension] = gauge_.unit_extent(dimension, order);
    candidate.inverses[dimension] = 1 / std::max(candidate.extents[dimension], 1e-100);
  }
  candidate.size = size_of(candidate.extents);
  return candidate;
}

bool BatchFiller::gather(const PartnerIndex& index, OrderIndex member, Range ranks,
                         std::size_t count) {
  const std::size_t first = pool_.size();
  const std::size_t most = gathered_ + 16 * count;
  const bool is_all = index.for_each(member, ranks, [&](OrderIndex order) {
    if (std::exchange(offered_[order], pools_) != pools_) {
      ++gathered_;
      if (instance_.loads.takes(vessel_, order) && (batch_.size() == 1 || batch_.admits(order))) {
        pool_.push_back(candidate_for(order));
      }
    }
    return pool_.size() < first + count && gathered_ < most;
  });
  std::ranges::sort(std::span(pool_).subspan(first), {},
                    [&](const Candidate& candidate) { return waiting_.rank(candidate.order); });
  return is_all;
}

void BatchFiller::replenish() {
  const OrderIndex seed = batch_.pieces().front().order;
  if (style_.by_size && batch_.size() < kPoolSize) {
    // Other sizes are wanted at each step.
    const Quantity fitting = waiting_.first_rank_within(size_of(room_));
    gather(waiting_.partners(), seed, {fitting, instance_.size()}, kPoolSize / 4);
    if (batch_.size() == 1) {
      gather(waiting_.partners(), seed, {0, fitting - 1}, kPoolSize / 4);
    }
  } else if (!has_all_ && pool_.size() < kPoolSize / 2) {
    // Each look-up passes those before it, so their counts double.
    has_all_ = gather(waiting_.partners(), seed, PartnerIndex::kAnySize,
                      std::max<std::size_t>(kPoolSize, batch_.size())) ||
               gathered_ > 32 * (kPoolSize + batch_.size());
  }
}

void BatchFiller::measure_room() {
  for (std::size_t dimension = 0; dimension < dimensions_; ++dimension) {
    const Quantity load = dimension == 0 ? batch_.load() : batch_.loads().shares[dimension - 1];
    room_[dimension] =
        gauge_.extent(dimension, instance_.loads.capacity_in(dimension, vessel_) - load) +
        kFitTolerance;
  }
  if (waiting_.alike() != nullptr) {
    free_values_ = instance_.loads.distinct.front().most - batch_.loads().values(0);
  }
}

double BatchFiller::size_of(const Extents& extents) const {
  double size = 0;
  for (std::size_t dimension = 0; dimension < dimensions_; ++dimension) {
    size += weights_[dimension] * extents[dimension];
  }
  return size;
}

double BatchFiller::amount_within(const Candidate& candidate, const Extents& room) const {
  double amount = candidate.left;
  for (std::size_t dimension = 0; dimension < dimensions_; ++dimension) {
    amount = std::min(amount, room[dimension] * candidate.inverses[dimension]);
  }
  if (amount >= candidate.left) {
    return amount;
  }
  amount = std::min(amount, candidate.most_cut);
  if (amount < candidate.least_cut) {
    return 0;
  }
  return candidate.step > 1 ? std::floor(amount / candidate.step) * candidate.step : amount;
}

double BatchFiller::worth(const Candidate& candidate, double amount) const {
  if (amount <= 0) {
    return 0;
  }
  const double size = amount * candidate.size;
  const double bulk = candidate.most_cut < candidate.least_cut ? kWorthOfBulk * size : 0;
  const double finishing = amount >= candidate.left ? kLeastWorth + style_.finishing_worth : 0;
  return size * (1 + bulk - (candidate.brings_value ? kNewValueCost : 0)) + finishing;
}

BatchFiller::Extents BatchFiller::room_after(const Candidate& candidate, double amount) const {
  Extents room = room_;
  for (std::size_t dimension = 0; dimension < dimensions_; ++dimension) {
    room[dimension] = std::max(0.0, room[dimension] - amount * candidate.extents[dimension]);
  }
  return room;
}

/// Light values go first and whole, since they need places more than room. A heavy value is kept
/// for last, to fill the room that they leave.
double BatchFiller::rank_by_value(const Candidate& candidate) const {
  const double room = size_of(room_);
  const double size = waiting_.size_of_value(candidate.order);
  if (!candidate.brings_value) {
    return size < 0.5 ? 4 : 2;
  }
  const bool has_filler = waiting_.size_of_value(batch_.pieces().front().order) >= 1;
  return size <= std::min(0.5, room) && (free_values_ > 1 || has_filler)
             ? 3
             : std::min(size, room) / room;
}

std::optional<BatchFiller::Choice> BatchFiller::opening_choice() {
  const double places = instance_.orders_per_batch - batch_.size();
  const double room = size_of(room_);
  if (places <= 2 || room <= 2.5 * mean_size_) {
    return std::nullopt;
  }
  const bool are_places_scarce = places * mean_size_ < 1.25 * room;
  const bool sees_all = style_.by_size || waiting_.alike() != nullptr;
  std::optional<Choice> best;
  int seen = 0;
  for (std::size_t at = 0; at < pool_.size() && (sees_all || seen < kFewCandidates); ++at) {
    const Candidate& candidate = pool_[at];
    if (!may_join(candidate) || amount_within(candidate, room_) < candidate.left) {
      continue;
    }
    const Extents rest = room_after(candidate, candidate.left);
    const double rest_size = size_of(rest);
    double merit = style_.by_size ? -rest_size : -0.05 * mean_size_ * std::min(seen, 16);
    merit -= are_places_scarce ? std::abs(rest_size - (places - 1) * mean_size_) : 0;
    for (std::size_t dimension = 0; dimension < dimensions_ && dimensions_ > 1; ++dimension) {
      merit -= std::max(0.0, usual_[dimension] * rest_size - rest[dimension]);
    }
    merit += waiting_.alike() != nullptr ? rank_by_value(candidate) : 0;
    if (!best || merit > best->worth) {
      best = {at, merit};
    }
    ++seen;
  }
  return best;
}

std::optional<BatchFiller::Choice> BatchFiller::closing_choice() {
  if (batch_.size() > 1) {
    std::erase_if(pool_, [&](const Candidate& other) { return !batch_.admits(other.order); });
  }
  Choice best{pool_.size(), kLeastWorth};
  for (std::size_t at = 0; at < pool_.size(); ++at) {
    const Candidate& candidate = pool_[at];
    const double gain = may_join(candidate) ? worth(candidate, amount_within(candidate, room_)) : 0;
    best = gain > best.worth + 1e-9 ? Choice{at, gain} : best;
  }
  yielding_.reset();
  for (const auto [order, amount] : batch_.pieces().first(std::min(batch_.size(), 8U))) {
    if (amount > ledger_.least_piece(order) && !instance_.is_whole(order)) {
      Candidate member = candidate_for(order);
      member.left = static_cast<double>(amount);
      if (!yielding_ || member.left * member.size > yielding_->left * yielding_->size) {
        yielding_ = member;
      }
    }
  }
  if (yielding_) {
    try_making_way(best);
  }
  if (batch_.size() + 1 < instance_.orders_per_batch) {
    try_pairs(best);
  }
  return best.candidate < pool_.size() ? std::optional(best) : std::nullopt;
}

void BatchFiller::try_making_way(Choice& best) const {
  const Candidate& member = *yielding_;
  const double most = member.left - std::max(member.least_cut, member.left / 32);
  const bool was_finished = member.left >= static_cast<double>(ledger_.left(member.order));
  const double least = was_finished ? member.left - member.most_cut : 0;
  const double loss = 5 * kLeastWorth + (was_finished ? style_.finishing_worth : 0);
  const auto try_amount = [&](std::size_t at, double leaving) {
    if (leaving <= 0) {
      return;
    }
    leaving = std::ceil(std::max(leaving, least) / member.step) * member.step;
    if (leaving <= most) {
      const double amount = amount_within(pool_[at], room_after(member, -leaving));
      const double gain = worth(pool_[at], amount) - leaving * member.size - loss;
      best = gain > best.worth + 1e-9 ? Choice{at, gain, leaving} : best;
    }
  };
  for (std::size_t at = 0; at < pool_.size(); ++at) {
    const Candidate& candidate = pool_[at];
    if (!may_join(candidate)) {
      continue;
    }
    double for_all = 0;
    double for_least = 0;
    for (std::size_t dimension = 0; dimension < dimensions_; ++dimension) {
      const auto leaving = [&](double amount) {
        return (amount * candidate.extents[dimension] - room_[dimension]) *
               member.inverses[dimension];
      };
      for_all = std::max(for_all, leaving(candidate.left));
      for_least = std::max(for_least, leaving(candidate.least_cut));
    }
    try_amount(at, for_all);
    if (candidate.step > 1) {
      try_amount(at, for_least);
    }
    if (dimensions_ > 1) {
      try_amount(at,
                 batch_.to_blend(member.order, candidate.order, vessel_, gauge_.tightest_limit()));
    }
  }
}

/// Only the first of the best pair is chosen. The next choice finds the second, or a better one.
void BatchFiller::try_pairs(Choice& best) const {
  int tried = 0;
  for (std::size_t at = 0; at < pool_.size() && tried < kFewCandidates; ++at) {
    const Candidate& first = pool_[at];
    if (!may_join(first) || amount_within(first, room_) < first.left) {
      continue;
    }
    ++tried;
    const Extents rest = room_after(first, first.left);
    const double own = worth(first, first.left);
    const bool takes_last_value = first.brings_value && free_values_ == 1;
    for (const Candidate& second : pool_) {
      const double gain = own + worth(second, amount_within(second, rest));
      if (gain > best.worth + 1e-9 && &second != &first && may_join(second) &&
          instance_.compatible(first.order, second.order) &&
          (!takes_last_value || !second.brings_value ||
           instance_.loads.distinct[0].values[first.order] ==
               instance_.loads.distinct[0].values[second.order])) {
        best = {at, gain};
      }
    }
  }
}

/// The candidate leaves the pool, even if the exact test refuses it.
void BatchFiller::take(const Choice& choice) {
  const Candidate candidate = pool_[choice.candidate];
  const OrderIndex order = candidate.order;
  pool_.erase(pool_.begin() + static_cast<std::ptrdiff_t>(choice.candidate));
  Piece leaving;
  if (choice.making_way > 0) {
    const Quantity had = batch_.amount_of(yielding_->order);
    const Quantity kept =
        ledger_.share(yielding_->order, had - static_cast<Quantity>(choice.making_way));
    leaving = {yielding_->order, kept > 0 ? had - kept : 0};
  }
  const Quantity amount =
      batch_.has_place(order) ? ledger_.share(order, batch_.room_for(order, vessel_, leaving)) : 0;
  if (amount == 0) {
    return;
  }
  if (leaving.quantity > 0) {
    batch_.remove(leaving);
  }
  batch_.add({order, amount});
  if (candidate.brings_value && batch_.has_free_place()) {
    for (Candidate& other : pool_) {
      other.brings_value = other.brings_value && batch_.members_like(other.order, 0) == 0;
    }
    gather(*waiting_.alike(), order, PartnerIndex::kAnySize, kPoolSize);
  }
}

}  // namespace lotpack
