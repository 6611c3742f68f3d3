#include "search/batches/batch_moves.hpp"

#include <array>
#include <cassert>
#include <utility>

#include "search/annealer.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {

BatchMoves::BatchMoves(const Instance& instance, const Plan& plan, std::uint64_t seed, Work planned,
                       WorkingPlan::Aim aim)
    : instance_(instance),
      random_(seed),
      partners_(instance, planned),
      plan_(instance, plan, aim),
      aim_(aim),
      work_(Work{plan_.lot_count()} * 30) {}

Work BatchMoves::walk(int count, double temperature, Cost enough) {
  temperature_ = temperature;
  for (; count > 0 && plan_.cost() > enough; --count) {
    work_ += 7;
    if (--moves_until_listing_ < 0) {
      list_roomy_lots();
    }
    if (random_.below(4) < 3 && !roomy_lots_.empty()) {
      LotIndex& lot = roomy_lots_[random_.below(roomy_lots_.size())];
      last_changed_ = lot;
      if (!plan_[lot].empty()) {
        propose(lot);
      }
      lot = plan_.room(last_changed_) > plan_.room(lot) ? last_changed_ : lot;
    } else if (const auto lots = plan_.lots_of(random_.below(instance_.size())); !lots.empty()) {
      propose(lots[random_.below(lots.size())]);
    }
  }
  return std::exchange(work_, 0) + partners_.take_work();
}

/// Systematic sampling, in proportion to room.
void BatchMoves::list_roomy_lots() {
  const auto room = [&](LotIndex lot) {
    return static_cast<double>(std::min(plan_.room(lot), instance_.capacity));
  };
  double total = 0;
  for (LotIndex lot = 0; lot < plan_.lot_count(); ++lot) {
    total += room(lot);
  }
  roomy_lots_.clear();
  const double step = total / plan_.lot_count();
  double sum = random_.fraction() * step;
  for (LotIndex lot = 0; lot < plan_.lot_count() && total > 0; ++lot) {
    for (sum += room(lot); sum >= step; sum -= step) {
      roomy_lots_.push_back(lot);
    }
  }
  moves_until_listing_ = 8 * std::int64_t{plan_.lot_count()};
  work_ += plan_.lot_count();
}

void BatchMoves::propose(LotIndex lot) {
  // A lot with no room or no free place can take a newcomer only in exchange.
  const bool is_open = plan_.room(lot) > 0 && plan_[lot].free_places(plan_.score(lot).batches) > 0;
  const std::uint32_t percent = random_.below(100);
  if (percent < (is_open ? 25 : 65)) {
    swap(lot);
  } else if (percent < 70) {
    relocate(lot);
  } else if (percent < 85) {
    shift_or_join(lot);
  } else if (percent < 90) {
    instance_.is_plain() ? split(lot) : split_load(lot);
  } else if (percent < 94) {
    merge(lot);
  } else if (percent < 97) {
    instance_.is_plain() ? refill(lot) : refill_load(lot);
  } else {
    ruin_and_recreate(lot);
  }
}

void BatchMoves::relocate(LotIndex lot) {
  const Quantity room = plan_.room(lot);
  if (plan_.reach(lot) == 0) {
    return;
  }
  if (const std::optional<Placed> offer = draw_offer(lot, random_.below(2) == 0 ? 0 : room)) {
    take_or_cut(lot, {}, *offer);
  }
}

void BatchMoves::swap(LotIndex lot) {
  const Piece given = draw_piece(lot);
  const Quantity wanted = given.quantity + (random_.below(4) == 0 ? 0 : plan_.room(lot));
  const std::optional<Placed> offer = draw_offer(lot, wanted);
  if (offer && offer->piece.order != given.order) {
    take_or_cut(lot, given, *offer);
  }
}

void BatchMoves::take_or_cut(LotIndex lot, const Piece& given, const Placed& offer) {
  if (!instance_.is_plain()) {
    return take_or_cut_load(lot, given, offer);
  }
  const Quantity share = share_within(instance_, offer.piece, plan_.room(lot) + given.quantity);
  if (share > 0) {
    exchange(lot, offer.lot, given, {offer.piece.order, share});
  }
}

/// Takes more of a member from another of its lots: what fits, or all while another makes way.
void BatchMoves::shift_or_join(LotIndex lot) {
  const std::optional<Placed> offer = draw_other_piece(draw_piece(lot).order, lot);
  if (!offer) {
    return;
  }
  const Piece other = draw_piece(lot);
  const Quantity excess = offer->piece.quantity - plan_.room(lot);
  if (excess <= 0 || other.order == offer->piece.order ||
      (plan_.room(lot) > 0 && random_.below(2) == 0)) {
    take_or_cut(lot, {}, *offer);
  } else if (other.quantity <= excess) {
    take_or_cut(lot, other, *offer);
  } else if (!exchange(lot, offer->lot, other, offer->piece)) {
    const Quantity grid = instance_.loads.cut_size(other.order);
    const Quantity cut =
        std::max(batches_for(excess, grid) * grid, instance_.smallest_piece(other.order));
    if (cut < other.quantity) {
      exchange(lot, offer->lot, {other.order, cut}, offer->piece);
    }
  }
}

bool BatchMoves::exchange(LotIndex a, LotIndex b, const Piece& given, const Piece& taken) {
  const Quantity gain = taken.quantity - given.quantity;
  if (gain > plan_.reach(a) || -gain > plan_.reach(b)) {
    return false;
  }
  if (!instance_.is_plain()) {
    given_.assign(given.quantity > 0 ? 1 : 0, given);
    taken_.assign(1, taken);
    return trade(a, b);
  }
  const BatchState& first = plan_[a];
  const BatchState& second = plan_[b];
  BatchState::Totals first_totals = first.totals();
  BatchState::Totals second_totals = second.totals();
  work_ += 3 + (first.size() + second.size()) / 4;
  const bool gives = given.quantity > 0;
  if (!transfer(taken, second, second_totals, first, first_totals) ||
      (gives && !transfer(given, first, first_totals, second, second_totals))) {
    return false;
  }
  const std::array lots{a, b};
  const std::array scores{plan_.score_of(first_totals), plan_.score_of(second_totals)};
  const std::optional<double> rise = rise_to(lots, scores);
  if (!rise || !accepts_rise(*rise, temperature_, random_)) {
    return rise.has_value();
  }
  const auto leaver = [](const BatchState& lot, const Piece& piece) {
    const bool leaves = piece.quantity > 0 && lot.amount_of(piece.order) == piece.quantity;
    return leaves ? piece.order : kNoOrder;
  };
  work_ += 3;
  if (first.admits(taken.order, leaver(first, given)) &&
      (!gives || second.admits(given.order, leaver(second, taken)))) {
    move(taken, b, a);
    if (gives) {
      move(given, a, b);
    }
    keep(lots, scores);
  }
  return true;
}

void BatchMoves::exchange_sets(LotIndex a, LotIndex b) {
  if (!instance_.is_plain()) {
    trade(a, b);
    return;
  }
  const BatchState& first = plan_[a];
  const BatchState& second = plan_[b];
  BatchState::Totals first_totals = first.totals();
  BatchState::Totals second_totals = second.totals();
  const auto gives = [&](const Piece& piece) {
    work_ += 2 + (first.size() + second.size()) / 4;
    return second.admits(piece.order) &&
           transfer(piece, first, first_totals, second, second_totals);
  };
  const auto takes = [&](const Piece& piece) {
    work_ += 2 + (first.size() + second.size()) / 4;
    return first.admits(piece.order) && transfer(piece, second, second_totals, first, first_totals);
  };
  if (!std::ranges::all_of(given_, gives) || !std::ranges::all_of(taken_, takes)) {
    return;
  }
  const std::array lots{a, b};
  const std::array scores{plan_.score_of(first_totals), plan_.score_of(second_totals)};
  const std::optional<double> rise = rise_to(lots, scores);
  if (rise && accepts_rise(*rise, temperature_, random_)) {
    std::ranges::for_each(given_, [&](const Piece& piece) { move(piece, a, b); });
    std::ranges::for_each(taken_, [&](const Piece& piece) { move(piece, b, a); });
    keep(lots, scores);
  }
}

bool BatchMoves::transfer(const Piece& piece, const BatchState& from,
                          BatchState::Totals& from_totals, const BatchState& to,
                          BatchState::Totals& to_totals) const {
  const Quantity here = from.amount_of(piece.order);
  const Quantity there = to.amount_of(piece.order);
  return BatchState::change(instance_, from_totals, piece.order, here, here - piece.quantity) &&
         BatchState::change(instance_, to_totals, piece.order, there, there + piece.quantity);
}

std::optional<double> BatchMoves::rise_to(std::span<const LotIndex> lots,
                                          std::span<const WorkingPlan::Score> scores) const {
  BatchCount added = 0;
  Cost dearer = 0;
  double rise = 0;
  for (std::size_t at = 0; at < lots.size(); ++at) {
    const WorkingPlan::Score& before = plan_.score(lots[at]);
    if (scores[at].batches == BatchState::kImpossible) {
      return std::nullopt;
    }
    added += scores[at].batches - before.batches;
    rise += scores[at].energy - before.energy;
    if (aim_ != WorkingPlan::Aim::saving) {
      dearer += scores[at].batches * instance_.cost_of(scores[at].vessel) -
                before.batches * instance_.cost_of(before.vessel);
    }
  }
  if (dearer > 0 || (added > 0 && !has_vessel_choice())) {
    return std::nullopt;
  }
  return dearer < 0 ? -1 : rise + (instance_.is_plain() ? static_cast<double>(added) : 0);
}

void BatchMoves::move(const Piece& piece, LotIndex from, LotIndex to) {
  plan_.remove(from, piece);
  plan_.add(to, piece);
  work_ += 5;
}

void BatchMoves::keep(std::span<const LotIndex> lots, std::span<const WorkingPlan::Score> scores) {
  for (std::size_t at = 0; at < lots.size(); ++at) {
    assert(!instance_.is_plain() || plan_.score_of(plan_[lots[at]].totals()) == scores[at]);
    plan_.rescore(lots[at], scores[at]);
  }
  last_changed_ = lots.back();
}

std::optional<BatchMoves::Placed> BatchMoves::draw_other_piece(OrderIndex order, LotIndex lot) {
  const std::span<const LotIndex> lots = plan_.lots_of(order);
  if (lots.empty()) {
    return std::nullopt;
  }
  const std::size_t at = lots.size() == 1 ? 0 : random_.below(lots.size());
  const LotIndex other = lots[at] != lot ? lots[at] : lots[at + 1 == lots.size() ? 0 : at + 1];
  if (other == lot) {
    return std::nullopt;
  }
  work_ += plan_[other].size() / 16;
  return Placed{other, {order, plan_[other].amount_of(order)}};
}

std::optional<BatchMoves::Placed> BatchMoves::draw_offer(LotIndex lot, Quantity size) {
  const OrderIndex member = draw_piece(lot).order;
  if (!instance_.loads.distinct.empty() && random_.below(2) == 0) {
    return draw_other_piece(partners_.alike(member, random_), lot);
  }
  const Quantity capacity = instance_.capacity;
  const bool by_size = size > 0 && partners_.has_choice(member) && random_.below(8) < 5;
  const Quantity last_piece = size <= capacity ? size : remainder_of(size, capacity);
  const OrderIndex partner = by_size ? partners_.fitting(member, capacity - last_piece, random_)
                                     : partners_.any(member, random_);
  return partner == kNoOrder ? std::nullopt : draw_other_piece(partner, lot);
}

}  // namespace lotpack
