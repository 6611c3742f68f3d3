#include "search/batches/lot_draw.hpp"

#include "util/arithmetic.hpp"

namespace lotpack {

std::optional<LotIndex> LotDraw::start() {
  work_ += 7;
  if (--starts_until_listing_ < 0) {
    list_roomy_lots();
  }
  last_place_ = roomy_lots_.size();
  if (below(4) < 3 && !roomy_lots_.empty()) {
    last_place_ = below(roomy_lots_.size());
    const LotIndex lot = roomy_lots_[last_place_];
    return plan_[lot].empty() ? std::nullopt : std::optional(lot);
  }
  const std::span<const LotIndex> lots = plan_.lots_of(below(plan_.instance().size()));
  return lots.empty() ? std::nullopt : std::optional(lots[below(lots.size())]);
}

void LotDraw::follow_room(LotIndex lot) {
  if (last_place_ < roomy_lots_.size() && plan_.room(lot) > plan_.room(roomy_lots_[last_place_])) {
    roomy_lots_[last_place_] = lot;
  }
}

double LotDraw::appeal(LotIndex lot) const {
  const Instance& instance = plan_.instance();
  const auto capacity = static_cast<double>(instance.capacity);
  // A lot in a small vessel has some room too, in a larger one.
  const double room = std::min(static_cast<double>(plan_.room(lot)), capacity) +
                      static_cast<double>(plan_.reach(lot) - plan_.room(lot)) / 16;
  const auto is_cut = [&](const Piece& piece) { return plan_.lots_of(piece.order).size() > 1; };
  const BatchState& state = plan_[lot];
  switch (plan_.landscape().aim()) {
    case Aim::surplus:
      return plan_.score(lot).standing.surplus > 0 ? 1 : 0;
    case Aim::mixes:
      return room + capacity * std::max(0, state.loads().wished_values - 1) / 4;
    case Aim::pieces:
      return room + (plan_.use(lot).batches > 1 || std::ranges::any_of(state.pieces(), is_cut)
                         ? capacity * 0.25
                         : 0);
    case Aim::slivers:
      return std::ranges::any_of(state.pieces(), is_cut)
                 ? std::sqrt(static_cast<double>(state.loads().slivers))
                 : 0;
    default:
      return plan_.landscape().follows_worths()
                 ? capacity * plan_.landscape().lack_of(state.loads(), plan_.use(lot))
                 : room;
  }
}

/// Systematic sampling.
void LotDraw::list_roomy_lots() {
  double total = 0;
  for (LotIndex lot = 0; lot < plan_.lot_count(); ++lot) {
    total += appeal(lot);
  }
  roomy_lots_.clear();
  const double step = total / std::max(1U, plan_.lot_count());
  double sum = random_.fraction() * step;
  for (LotIndex lot = 0; lot < plan_.lot_count() && total > 0; ++lot) {
    for (sum += appeal(lot); sum >= step; sum -= step) {
      roomy_lots_.push_back(lot);
    }
  }
  starts_until_listing_ = 8 * std::int64_t{plan_.lot_count()};
  work_ += plan_.lot_count();
}

std::optional<LotIndex> LotDraw::other_lot(OrderIndex order, LotIndex lot) {
  if (order == kNoOrder || plan_.lots_of(order).empty()) {
    return std::nullopt;
  }
  const std::span<const LotIndex> lots = plan_.lots_of(order);
  const std::size_t at = lots.size() == 1 ? 0 : below(lots.size());
  const LotIndex other = lots[at] != lot ? lots[at] : lots[at + 1 == lots.size() ? 0 : at + 1];
  return other == lot ? std::nullopt : std::optional(other);
}

std::optional<Placed> LotDraw::other_piece(OrderIndex order, LotIndex lot) {
  const std::optional<LotIndex> other = other_lot(order, lot);
  if (!other) {
    return std::nullopt;
  }
  work_ += plan_[*other].size() / 16;
  return Placed{*other, {order, plan_[*other].amount_of(order)}};
}

OrderIndex LotDraw::partner(OrderIndex order, Quantity size) {
  if (!plan_.instance().loads.distinct.empty() && one_in(2)) {
    return partners_.alike(order, random_);
  }
  const Quantity capacity = plan_.instance().capacity;
  if (size <= 0 || !partners_.has_choice(order) || below(8) >= 5) {
    return partners_.any(order, random_);
  }
  const Quantity last_piece = size <= capacity ? size : remainder_of(size, capacity);
  return partners_.fitting(order, capacity - last_piece, random_);
}

}  // namespace lotpack
