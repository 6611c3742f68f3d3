#include "search/batches/trades.hpp"

#include "util/arithmetic.hpp"

namespace lotpack {

void Trades::attempt(LotIndex lot) {
  if (!instance_.loads.distinct.empty() && draw_.one_in(10)) {
    return swap_values(lot);
  }
  if (plan_.pools() && plan_.landscape().aim() == Aim::pieces && draw_.one_in(2)) {
    return regroup(lot);
  }
  // A lot with no room or no free place can take a newcomer only in exchange.
  const bool is_open = plan_.room(lot) > 0 && plan_[lot].free_places(plan_.use(lot).batches) > 0;
  const std::uint32_t percent = draw_.below(97);
  if (percent < (is_open ? 25 : plan_.weighs_costs() ? 55 : 65)) {
    swap(lot);
  } else if (percent < 70) {
    relocate(lot);
  } else if (percent < 85) {
    shift_or_join(lot);
  } else if (percent < 90) {
    split(lot);
  } else if (percent < 94) {
    merge(lot);
  } else {
    refill(lot);
  }
}

void Trades::relocate(LotIndex lot) {
  if (plan_.reach(lot) == 0) {
    return;
  }
  if (const std::optional<Placed> offer = draw_.offer(lot, draw_.one_in(2) ? 0 : plan_.room(lot))) {
    take_or_cut(lot, {}, *offer);
  }
}

void Trades::swap(LotIndex lot) {
  const Piece given = draw_.piece(lot);
  const Quantity wanted = given.quantity + (draw_.one_in(4) ? 0 : plan_.room(lot));
  const std::optional<Placed> offer = draw_.offer(lot, wanted);
  if (offer && offer->piece.order != given.order) {
    take_or_cut(lot, given, *offer);
  }
}

/// Two capacities are both filled only by the right blend of two orders.
Quantity Trades::part_to_blend(LotIndex lot, const Piece& given, OrderIndex newcomer) {
  const auto all = static_cast<double>(given.quantity);
  double part = plan_[lot].to_blend(given.order, newcomer, plan_.use(lot).vessel,
                                    draw_.below(instance_.loads.limits.size()));
  part = part > 0 && part < all && !draw_.one_in(4) ? part : draw_.random().fraction() * all;
  const Quantity cut = share_within(instance_, given, static_cast<Quantity>(part));
  return cut > 0 ? cut : given.quantity;
}

Quantity Trades::levelling_amount(LotIndex lot, const Piece& given, const Placed& offer) {
  const Aim aim = plan_.landscape().aim();
  if ((!has_floors_ && instance_.aims.fills.empty() && aim < Aim::evenness) || draw_.one_in(4)) {
    return 0;
  }
  const Quantity ours = plan_[lot].load() - given.quantity;
  const Quantity theirs = plan_[offer.lot].load() + given.quantity;
  if (aim >= Aim::evenness && !draw_.one_in(4)) {
    return aim == Aim::evenness
               ? (theirs - ours) / 2
               : (offer.piece.quantity - plan_[lot].amount_of(offer.piece.order)) / 2;
  }
  const auto floor_of = [&](LotIndex of) {
    const VesselIndex vessel = plan_.use(of).vessel;
    const VesselType& type = instance_.loads.vessels[vessel];
    const double fill = instance_.aims.fills.empty() ? 0 : instance_.aims.fills[vessel];
    return std::max({type.min_load, type.tariff.least_charged,
                     static_cast<Quantity>(draw_.one_in(2) ? std::ceil(fill) : fill)});
  };
  return draw_.one_in(2) ? floor_of(lot) - ours : theirs - floor_of(offer.lot);
}

void Trades::take_or_cut(LotIndex lot, Piece given, const Placed& offer) {
  const LoadRules& loads = instance_.loads;
  const OrderIndex order = offer.piece.order;
  if (!loads.limits.empty() && given.quantity > 0 && draw_.one_in(2)) {
    given.quantity = part_to_blend(lot, given, order);
  }
  const std::uint32_t way = loads.vessel_count() > 1 ? draw_.below(8) : 0;
  Quantity share = offer.piece.quantity;
  if (way == 4) {
    // Just enough that the giver fits another vessel.
    const Quantity excess =
        plan_[offer.lot].load() + given.quantity - loads.vessels[any_vessel()].capacity;
    const Quantity grid = loads.cut_size(order);
    share = excess > 0 ? std::min(share, batches_for(excess, grid) * grid) : share;
  } else if (way < 4 && !instance_.is_whole(order)) {
    const LotUse& use = plan_.use(lot);
    const VesselIndex vessel = way == 3 ? any_vessel() : use.vessel;
    share = share_within(instance_, offer.piece,
                         plan_[lot].room_for(order, vessel, given, use.batches));
    draw_.charge(4 * std::ssize(loads.limits));
  }
  if (const Quantity level = levelling_amount(lot, given, offer); level > 0 && level < share) {
    const Quantity least = plan_[lot].contains(order) ? 1 : instance_.smallest_piece(order);
    const Quantity grid = loads.cut_size(order);
    share = share_within(instance_, offer.piece,
                         std::min(share, batches_for(std::max(level, least), grid) * grid));
  }
  if (share > 0) {
    exchange(lot, offer.lot, given, {order, share});
  }
}

/// Takes more of a member from another of its lots: what fits, or all while another makes way.
void Trades::shift_or_join(LotIndex lot) {
  const std::optional<Placed> offer = draw_.other_piece(draw_.piece(lot).order, lot);
  if (!offer) {
    return;
  }
  const Piece other = draw_.piece(lot);
  const Quantity excess = offer->piece.quantity - plan_.room(lot);
  if (other.order == offer->piece.order ||
      (plan_.landscape().has_second_aim() && plan_.room(lot) > 0 && draw_.one_in(2)) ||
      (excess <= 0 && instance_.loads.limits.empty()) || (plan_.room(lot) > 0 && draw_.one_in(2))) {
    take_or_cut(lot, {}, *offer);
  } else if (other.quantity <= excess || excess <= 0) {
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

bool Trades::exchange(LotIndex a, LotIndex b, const Piece& given, const Piece& taken) {
  const Quantity gain = taken.quantity - given.quantity;
  return gain <= plan_.reach(a) && -gain <= plan_.reach(b) &&
         trade(a, b, std::span(&given, given.quantity > 0 ? 1 : 0), std::span(&taken, 1));
}

bool Trades::trade(LotIndex a, LotIndex b, std::span<const Piece> given,
                   std::span<const Piece> taken) {
  const LoadRules& rules = instance_.loads;
  const std::array lots{a, b};
  const std::size_t count = given.size() + taken.size();
  if (changes_[0].size() < count) {
    changes_[0].resize(count);
    changes_[1].resize(count);
  }
  draw_.charge(
      static_cast<Work>(2 + count * (1 + 2 * (rules.limits.size() + rules.distinct.size()) +
                                     (plan_[a].size() + plan_[b].size()) / 16)));
  for (std::size_t at = 0; at < count; ++at) {
    const std::size_t from = at < given.size() ? 0 : 1;
    const auto [order, amount] = from == 0 ? given[at] : taken[at - given.size()];
    const Quantity here = plan_[lots[from]].amount_of(order);
    const Quantity there = plan_.amount_in(lots[1 - from], order);
    if (!rules.most_pieces.empty() && there == 0 && here > amount &&
        !plan_.ledger().can_finish(order, 0, 1)) {
      return false;
    }
    changes_[from][at] = {order, here, here - amount};
    changes_[1 - from][at] = {order, there, there + amount};
  }
  const std::array changes{std::span(changes_[0]).first(count),
                           std::span(changes_[1]).first(count)};
  if (!plan_[a].loads_after(changes[0], loads_[0]) ||
      !plan_[b].loads_after(changes[1], loads_[1])) {
    return false;
  }
  draw_.charge(plan_.weighs_costs() ? 8 : 2);
  std::array<WorkingPlan::Score, 2> scores;
  if (!plan_.best_scores(loads_, lots, scores)) {
    return false;
  }
  WorkingPlan::Rise rise;
  plan_.add_to(rise, plan_.score(a), scores[0]);
  plan_.add_to(rise, plan_.score(b), scores[1]);
  if (!plan_.accepts(rise, draw_.random()) || !are_compatible(a, changes[0]) ||
      !are_compatible(b, changes[1])) {
    return true;
  }
  for (const Piece& piece : given) {
    plan_.remove(a, piece);
    plan_.add(b, piece);
  }
  for (const Piece& piece : taken) {
    plan_.remove(b, piece);
    plan_.add(a, piece);
  }
  plan_.keep(a, scores[0]);
  plan_.keep(b, scores[1]);
  draw_.follow_room(b);
  draw_.charge(static_cast<Work>(count * (7 + 2 * (rules.limits.size() + rules.distinct.size()))));
  return true;
}

bool Trades::are_compatible(LotIndex lot, std::span<const BatchState::Change> changes) {
  leavers_.clear();
  for (const BatchState::Change& change : changes) {
    if (change.after == 0) {
      leavers_.push_back(change.order);
    }
  }
  const bool scans = instance_.compatibility.pairs || instance_.compatibility.conflicts;
  return std::ranges::all_of(changes, [&](const BatchState::Change& change) {
    draw_.charge(1 + (scans && change.before == 0 ? plan_[lot].size() / 3 : 0));
    return change.before > 0 || plan_[lot].admits(change.order, leavers_);
  });
}

}  // namespace lotpack
