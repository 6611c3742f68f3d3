// The moves that deal out many pieces at once.
#include <array>
#include <bit>
#include <utility>

#include "search/annealer.hpp"
#include "search/batches/batch_moves.hpp"
#include "search/batches/trade_pool.hpp"

namespace lotpack {

/// One batch leaves a lot of several.
void BatchMoves::split(LotIndex lot) {
  if (plan_.score(lot).batches < 2) {
    return;
  }
  const std::span<const Piece> pieces = plan_[lot].pieces();
  const std::size_t first = random_.below(pieces.size());
  const std::size_t step = random_.below(2) == 0 ? 1 : pieces.size() - 1;
  const bool cuts = random_.below(2) == 0;
  given_.clear();
  taken_.clear();
  Quantity room = instance_.capacity;
  for (std::size_t at = 0;
       at < pieces.size() && room > 0 && given_.size() < instance_.orders_per_batch; ++at) {
    const Piece& piece = pieces[(first + at * step) % pieces.size()];
    if (piece.quantity <= room || cuts || given_.empty()) {
      given_.push_back({piece.order, std::min(piece.quantity, room)});
      room -= given_.back().quantity;
    }
  }
  exchange_sets(lot, plan_.spare_lot());
}

/// Two lots become one clique, which has their spare room in one place.
void BatchMoves::merge(LotIndex lot) {
  std::optional<Placed> offer = draw_other_piece(draw_piece(lot).order, lot);
  offer = offer ? offer : draw_offer(lot);
  if (offer) {
    const std::span<const Piece> pieces = plan_[offer->lot].pieces();
    given_.clear();
    taken_.assign(pieces.begin(), pieces.end());
    exchange_sets(lot, offer->lot);
  }
}

/// Of all trades between two small pools, takes the one that fills either lot most exactly.
void BatchMoves::refill(LotIndex lot) {
  const std::optional<Placed> offer = draw_offer(lot);
  if (!offer) {
    return;
  }
  const BatchState& first = plan_[lot];
  const BatchState& second = plan_[offer->lot];
  const TradePool ours(first, second, random_);
  const TradePool theirs(second, first, random_);
  work_ += static_cast<Work>(ours.tried() * (1 + second.size() / 3) +
                             theirs.tried() * (1 + first.size() / 3) +
                             ours.subsets() * theirs.subsets() / 6);
  const Quantity our_room = plan_.room(lot);
  const Quantity their_room = plan_.room(offer->lot);
  const std::int64_t our_places = first.free_places(plan_.score(lot).batches);
  const std::int64_t their_places = second.free_places(plan_.score(offer->lot).batches);
  Quantity least_left = std::max(our_room, their_room);
  std::pair<unsigned, unsigned> best;
  std::uint32_t ties = 0;
  for (unsigned out = 0; out < ours.subsets(); ++out) {
    for (unsigned in = out == 0 ? 1 : 0; in < theirs.subsets(); ++in) {
      const Quantity gain = theirs.volume(in) - ours.volume(out);
      const Quantity left = std::min(our_room - gain, their_room + gain);
      // As unsigned numbers, an overfull lot fails this test too.
      if (static_cast<std::uint64_t>(left) > static_cast<std::uint64_t>(least_left)) {
        continue;
      }
      const int joining = std::popcount(in) - std::popcount(out);
      if (joining <= our_places && -joining <= their_places &&
          !(ours.is_whole_lot(out) && theirs.is_whole_lot(in))) {
        ties = left < least_left ? 1 : ties + 1;
        least_left = left;
        best = random_.below(ties) == 0 ? std::pair(out, in) : best;
        ++work_;
      }
    }
  }
  if (ties > 0) {
    ours.list(best.first, given_);
    theirs.list(best.second, taken_);
    exchange_sets(lot, offer->lot);
  }
}

/// Takes some pieces out of a few neighbouring lots, and puts them back by best fit.
void BatchMoves::ruin_and_recreate(LotIndex lot) {
  constexpr int kTries = 8;
  ruined_.assign(1, lot);
  const std::size_t wanted = 2 + random_.below(3);
  for (int tries = 0; tries < kTries && ruined_.size() < wanted; ++tries, work_ += 3) {
    const std::optional<Placed> next = draw_offer(ruined_[random_.below(ruined_.size())]);
    if (next && std::ranges::find(ruined_, next->lot) == ruined_.end()) {
      ruined_.push_back(next->lot);
    }
  }
  if (ruined_.size() < 2) {
    return;
  }
  ruin();
  if (recreate()) {
    scores_.resize(ruined_.size());
    for (std::size_t at = 0; at < ruined_.size() && instance_.is_plain(); ++at) {
      scores_[at] = plan_.score_of(plan_[ruined_[at]].totals());
    }
    const bool is_legal = instance_.is_plain() || plan_.score_after(ruined_, {}, scores_);
    const std::optional<double> rise = is_legal ? rise_to(ruined_, scores_) : std::nullopt;
    if (rise && accepts(*rise)) {
      keep(ruined_, scores_);
      return;
    }
  }
  for (const Placed& placed : inserted_) {
    plan_.remove(placed.lot, placed.piece);
  }
  for (const Placed& placed : removed_) {
    plan_.add(placed.lot, placed.piece);
  }
}

void BatchMoves::ruin() {
  removed_.clear();
  loose_.clear();
  for (const LotIndex lot : ruined_) {
    for (std::size_t count = 1 + random_.below(4); count > 0 && !plan_[lot].empty(); --count) {
      const Piece piece = draw_piece(lot);
      plan_.remove(lot, piece);
      removed_.push_back({lot, piece});
      const auto same = std::ranges::find(loose_, piece.order, &Piece::order);
      if (same == loose_.end()) {
        loose_.push_back(piece);
      } else {
        same->quantity += piece.quantity;
      }
      work_ += 7 + plan_[lot].size() / 8;
    }
  }
}

/// Returns whether every loose piece found a place. The largest mostly go first.
bool BatchMoves::recreate() {
  inserted_.clear();
  if (random_.below(4) == 0) {
    random_.shuffle(loose_);
  } else {
    std::ranges::sort(loose_, {}, [](const Piece& p) { return std::pair(p.quantity, p.order); });
  }
  while (!loose_.empty()) {
    const std::optional<Placed> place = best_fit(loose_.back());
    if (!place) {
      return false;
    }
    plan_.add(place->lot, place->piece);
    inserted_.push_back(*place);
    loose_.back().quantity -= place->piece.quantity;
    if (loose_.back().quantity == 0) {
      loose_.pop_back();
    }
    work_ += 3;
  }
  return true;
}

/// The ruined lot that takes most of the piece, and then the fullest. Now and then one is passed
/// over, so that the same ruin has other outcomes.
std::optional<BatchMoves::Placed> BatchMoves::best_fit(const Piece& piece) {
  std::optional<Placed> best;
  for (const LotIndex lot : ruined_) {
    const BatchState& state = plan_[lot];
    const Quantity room = instance_.is_plain()
                              ? plan_.room(lot)
                              : state.room_for(piece.order, plan_.score(lot).vessel);
    const Quantity share = share_within(instance_, piece, room);
    work_ += 2 + state.size() / 8;
    const bool better = !best || std::pair(share, -plan_.room(lot)) >
                                     std::pair(best->piece.quantity, -plan_.room(best->lot));
    if (share <= 0 || !better || random_.below(16) == 0) {
      continue;
    }
    BatchState::Totals totals = state.totals();
    const Quantity held = state.amount_of(piece.order);
    if (BatchState::change(instance_, totals, piece.order, held, held + share)) {
      const BatchCount batches = BatchState::batches_needed(instance_, totals);
      const bool may_join =
          instance_.is_plain()
              ? state.admits(piece.order)
              : state.has_place(piece.order) && (held > 0 || plan_.pieces_left(piece.order) > 0);
      if (batches > 0 && batches <= plan_.score(lot).batches && may_join) {
        best = {lot, {piece.order, share}};
      }
    }
  }
  return best;
}

}  // namespace lotpack
