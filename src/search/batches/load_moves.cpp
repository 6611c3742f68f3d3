// The moves where the instance is not plain. Each lot is then one batch, and a move is judged by
// what the batch state says of its changes, so none of them knows a rule.
#include <algorithm>

#include "search/batches/batch_moves.hpp"
#include "search/batches/trade_pool.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {

std::optional<double> BatchMoves::rise_of_trade(LotIndex a, LotIndex b) {
  const std::array lots{a, b};
  std::ranges::for_each(changes_, [](std::vector<Piece>& changes) { changes.clear(); });
  for (const std::size_t from : {0, 1}) {
    for (const Piece& piece : from == 0 ? given_ : taken_) {
      if (plan_.pieces_left(piece.order) <= 0 && !plan_[lots[1 - from]].contains(piece.order) &&
          plan_[lots[from]].amount_of(piece.order) > piece.quantity) {
        return std::nullopt;
      }
      changes_[from].push_back({piece.order, -piece.quantity});
      changes_[1 - from].push_back(piece);
    }
  }
  scores_.resize(2);
  const bool is_legal = plan_.score_after(lots, changes_, scores_);
  const auto rules =
      static_cast<Work>(instance_.loads.dimensions() + instance_.loads.distinct.size());
  work_ += (is_legal ? 8 : 4) +
           std::ssize(changes_[0]) * (rules + (plan_[a].size() + plan_[b].size()) / 12) +
           instance_.loads.vessel_count() / 2;
  return is_legal ? rise_to(lots, scores_) : std::nullopt;
}

bool BatchMoves::trade(LotIndex a, LotIndex b) {
  const std::optional<double> rise = rise_of_trade(a, b);
  if (!rise || !accepts(*rise)) {
    return rise.has_value();
  }
  const auto admits = [&](LotIndex lot, std::span<const Piece> joining,
                          std::span<const Piece> going) {
    const BatchState& state = plan_[lot];
    const bool one_leaves =
        going.size() == 1 && state.amount_of(going[0].order) == going[0].quantity;
    work_ += std::ssize(joining) * (1 + state.size() / 3);
    return std::ranges::all_of(joining, [&](const Piece& piece) {
      return state.admits(piece.order, one_leaves ? going[0].order : kNoOrder);
    });
  };
  if (admits(a, taken_, given_) && admits(b, given_, taken_)) {
    std::ranges::for_each(given_, [&](const Piece& piece) { move(piece, a, b); });
    std::ranges::for_each(taken_, [&](const Piece& piece) { move(piece, b, a); });
    keep(std::array{a, b}, scores_);
  }
  return true;
}

void BatchMoves::take_or_cut_load(LotIndex lot, Piece given, const Placed& offer) {
  const LoadRules& loads = instance_.loads;
  const OrderIndex order = offer.piece.order;
  // Two capacities are both filled only by the right blend of two orders.
  if (!loads.limits.empty() && given.quantity > 0 && random_.below(3) == 0 &&
      plan_[lot].room_for(order, plan_.score(lot).vessel, given) <
          plan_.room(lot) + given.quantity) {
    const auto part =
        static_cast<Quantity>(random_.fraction() * static_cast<double>(given.quantity));
    const Quantity cut = share_within(instance_, given, part);
    given.quantity = cut > 0 ? cut : given.quantity;
  }
  const VesselIndex other = random_.below(loads.vessel_count());
  const std::uint32_t way = has_vessel_choice() ? random_.below(8) : 0;
  Quantity share = offer.piece.quantity;
  if (way == 4) {
    // Just enough that the giver fits another vessel.
    const Quantity excess =
        plan_[offer.lot].load() + given.quantity - loads.vessels[other].capacity;
    const Quantity grid = loads.cut_size(order);
    share = excess > 0 ? std::min(share, batches_for(excess, grid) * grid) : share;
  } else if (way < 4 && !instance_.is_whole(order)) {
    const VesselIndex vessel = way == 3 ? other : plan_.score(lot).vessel;
    share = share_within(instance_, offer.piece, plan_[lot].room_for(order, vessel, given));
    work_ += 2 * static_cast<Work>(loads.dimensions());
  }
  if (share > 0) {
    exchange(lot, offer.lot, given, {order, share});
  }
}

/// What fits some vessel leaves for a batch of its own, or two lots deal their vessels anew.
void BatchMoves::split_load(LotIndex lot) {
  if (!has_vessel_choice()) {
    return swap(lot);
  }
  given_.clear();
  taken_.clear();
  if (instance_.loads.has_counts() && random_.below(2) == 0) {
    if (const LotIndex other = random_.below(plan_.lot_count()); other != lot) {
      trade(lot, other);
    }
    return;
  }
  const LotIndex spare = plan_.spare_lot();
  const VesselIndex vessel = random_.below(instance_.loads.vessel_count());
  const std::span<const Piece> pieces = plan_[lot].pieces();
  const std::size_t first = random_.below(pieces.size());
  const bool cuts = random_.below(2) == 0;
  BatchState leaving(instance_);
  for (std::size_t at = 0; at < pieces.size(); ++at, work_ += 6) {
    const Piece& piece = pieces[(first + at) % pieces.size()];
    const Quantity share = share_within(instance_, piece, leaving.room_for(piece.order, vessel));
    if (share == piece.quantity || (cuts && share > 0)) {
      given_.push_back({piece.order, share});
      leaving.add(given_.back());
    }
  }
  trade(lot, spare);
}

/// Of all trades between two small pools, takes the one with the least energy.
void BatchMoves::refill_load(LotIndex lot) {
  constexpr std::size_t kPoolSize = 4;
  const std::optional<Placed> offer = draw_offer(lot);
  if (!offer) {
    return;
  }
  const TradePool ours(plan_[lot], plan_[offer->lot], random_, kPoolSize);
  const TradePool theirs(plan_[offer->lot], plan_[lot], random_, kPoolSize);
  work_ += static_cast<Work>(4 * (ours.tried() + theirs.tried()) +
                             ours.subsets() * theirs.subsets() / 6);
  std::optional<std::tuple<double, unsigned, unsigned>> best;
  for (unsigned out = 0; out < ours.subsets(); ++out) {
    for (unsigned in = out == 0 ? 1 : 0; in < theirs.subsets(); ++in) {
      const Quantity gain = theirs.volume(in) - ours.volume(out);
      if (gain > plan_.reach(lot) || -gain > plan_.reach(offer->lot) ||
          (ours.is_whole_lot(out) && theirs.is_whole_lot(in))) {
        continue;
      }
      ours.list(out, given_);
      theirs.list(in, taken_);
      if (const std::optional<double> rise = rise_of_trade(lot, offer->lot);
          rise && (!best || *rise < std::get<0>(*best))) {
        best = {*rise, out, in};
      }
    }
  }
  if (best) {
    ours.list(std::get<1>(*best), given_);
    theirs.list(std::get<2>(*best), taken_);
    trade(lot, offer->lot);
  }
}

}  // namespace lotpack
