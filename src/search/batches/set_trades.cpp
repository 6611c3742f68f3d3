// The trades of many pieces at once.
#include <bit>
#include <utility>

#include "search/batches/trade_pool.hpp"
#include "search/batches/trades.hpp"

namespace lotpack {

/// What fits one batch of some vessel leaves for a lot of its own. Or two lots deal their vessels
/// anew, however far apart they are.
void Trades::split(LotIndex lot) {
  if (!plan_.weighs_costs() && plan_.use(lot).batches < 2) {
    return;
  }
  const VesselIndex vessel = any_vessel();
  if (plan_.ledger().stock(vessel) == 0) {
    if (const LotIndex other = draw_.below(plan_.lot_count()); other != lot) {
      trade(lot, other, {}, {});
    }
    return;
  }
  const LotIndex spare = plan_.spare_lot();
  const std::span<const Piece> pieces = plan_[lot].pieces();
  const std::size_t first = draw_.below(pieces.size());
  const std::size_t step = draw_.one_in(2) ? 1 : pieces.size() - 1;
  const bool cuts = draw_.one_in(2);
  leaving_.clear();
  for (std::size_t at = 0;
       at < std::min<std::size_t>(pieces.size(), 64) && leaving_.has_free_place(); ++at) {
    const Piece& piece = pieces[(first + at * step) % pieces.size()];
    const Quantity share = share_within(instance_, piece, leaving_.room_for(piece.order, vessel));
    if (share == piece.quantity || (share > 0 && (cuts || leaving_.empty()))) {
      leaving_.add({piece.order, share});
    }
    draw_.charge(2 + 4 * std::ssize(instance_.loads.limits));
  }
  trade(lot, spare, leaving_.pieces(), {});
}

/// Two lots become one, which has their spare room in one place.
void Trades::merge(LotIndex lot) {
  std::optional<Placed> offer = draw_.other_piece(draw_.piece(lot).order, lot);
  offer = offer && (plan_.pools() || draw_.one_in(2)) ? offer : draw_.offer(lot);
  if (offer && (plan_.pools() || plan_[offer->lot].load() <= plan_.reach(lot))) {
    taken_.clear();
    for (const Piece& piece : plan_[offer->lot].pieces()) {
      draw_.charge(1 + plan_[lot].size() / 8);
      if (!plan_[lot].admits(piece.order)) {
        return;
      }
      taken_.push_back(piece);
    }
    trade(lot, offer->lot, {}, taken_);
  }
}

/// Of all trades between two small pools, takes the one that fills either lot most exactly, in its
/// own vessel or now and then in another.
void Trades::refill(LotIndex lot) {
  const std::optional<Placed> offer = draw_.offer(lot);
  if (!offer) {
    return;
  }
  const std::size_t limit = plan_.landscape().gauge().tightest_limit();
  const auto pool_of = [&](LotIndex own, LotIndex other) {
    const LotUse& use = plan_.use(own);
    const VesselIndex vessel = plan_.weighs_costs() && draw_.one_in(3) ? any_vessel() : use.vessel;
    return TradePool(instance_, plan_[own], plan_[other], {use.batches, 0, vessel}, limit,
                     draw_.random());
  };
  const TradePool ours = pool_of(lot, offer->lot);
  const TradePool theirs = pool_of(offer->lot, lot);
  draw_.charge(static_cast<Work>(ours.tried() * (2 + plan_[offer->lot].size() / 8) +
                                 theirs.tried() * (2 + plan_[lot].size() / 8) +
                                 ours.subsets() * theirs.subsets() / 6));
  if (ours.room() + theirs.room() < 0) {
    return;
  }
  // Units of quantity for one of the further capacity, so that the two kinds of room can be added.
  const double exchange_rate = instance_.loads.limits.empty() ? 0
                                                              : plan_.landscape().gauge().extent(
                                                                    limit + 1, instance_.capacity);
  Quantity least_left =
      instance_.loads.limits.empty() ? std::max(ours.room(), theirs.room()) : instance_.capacity;
  std::pair<unsigned, unsigned> best;
  std::uint32_t ties = 0;
  for (unsigned out = 0; out < ours.subsets(); ++out) {
    for (unsigned in = out == 0 ? 1 : 0; in < theirs.subsets(); ++in) {
      const Quantity gain = theirs.volume(in) - ours.volume(out);
      Quantity left = std::min(ours.room() - gain, theirs.room() + gain);
      // As unsigned numbers, an overfull lot fails this test too.
      if (static_cast<std::uint64_t>(left) > static_cast<std::uint64_t>(least_left)) {
        continue;
      }
      const Quantity share = theirs.share(in) - ours.share(out);
      const int joining = std::popcount(in) - std::popcount(out);
      if (share > ours.share_room() || -share > theirs.share_room() || joining > ours.places() ||
          -joining > theirs.places() || (ours.is_whole_lot(out) && theirs.is_whole_lot(in))) {
        continue;
      }
      const auto in_units = [&](Quantity free) {
        return static_cast<Quantity>(static_cast<double>(free) * exchange_rate);
      };
      left = std::min(ours.room() - gain + in_units(ours.share_room() - share),
                      theirs.room() + gain + in_units(theirs.share_room() + share));
      draw_.charge(1);
      if (left <= least_left) {
        ties = left < least_left ? 1 : ties + 1;
        least_left = left;
        best = draw_.one_in(ties) ? std::pair(out, in) : best;
      }
    }
  }
  if (ties > 0) {
    ours.list(best.first, given_);
    theirs.list(best.second, taken_);
    trade(lot, offer->lot, given_, taken_);
  }
}

/// Takes all that another lot has of one value under a distinct rule, often for all of another.
void Trades::swap_values(LotIndex lot) {
  const std::optional<Placed> offer = draw_.offer(lot);
  if (!offer) {
    return;
  }
  const std::vector<DistinctRule>& rules = instance_.loads.distinct;
  const std::vector<std::uint32_t>& values = rules[draw_.below(rules.size())].values;
  const auto list = [&](LotIndex from, OrderIndex like, std::vector<Piece>& pieces) {
    Quantity sum = 0;
    pieces.clear();
    for (const Piece& piece : plan_[from].pieces()) {
      if (like != kNoOrder && values[piece.order] == values[like]) {
        pieces.push_back(piece);
        sum += piece.quantity;
      }
    }
    draw_.charge(1 + plan_[from].size() / 6);
    return sum;
  };
  const OrderIndex member = draw_.piece(lot).order;
  const bool gives = values[member] != values[offer->piece.order] && !draw_.one_in(3);
  const Quantity gain =
      list(offer->lot, offer->piece.order, taken_) - list(lot, gives ? member : kNoOrder, given_);
  if (gain <= plan_.reach(lot) && -gain <= plan_.reach(offer->lot)) {
    trade(lot, offer->lot, given_, taken_);
  }
}

}  // namespace lotpack
