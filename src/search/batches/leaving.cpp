// The steps of ruin and recreate for orders that are left, and for batches that are too light.
#include <bit>

#include "model/objective.hpp"
#include "search/batches/ruin_and_recreate.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {

double RuinAndRecreate::left_energy(OrderIndex order, Quantity amount) const {
  // Even a crumb that waits needs a place.
  constexpr double kCrumb = 0.002;
  if (amount <= 0 || may_stay(order)) {
    return amount > 0 ? plan_.landscape().leaving_energy({order, amount}) : 0;
  }
  return waiting_prices_[order] *
         (kCrumb + plan_.landscape().gauge().size_of(Piece{order, amount}));
}

OrderIndex RuinAndRecreate::left_partner(OrderIndex order) {
  draw_.charge(3);
  if (!staying_.empty() && (waiting_.empty() || draw_.one_in(2))) {
    if (const OrderIndex other = staying_.draw(draw_.random());
        instance_.compatible(order, other)) {
      return other;
    }
  }
  const OrderIndex other = draw_.partner(order);
  return other != kNoOrder && plan_.ledger().left(other) > 0 ? other : kNoOrder;
}

void RuinAndRecreate::invite_left_orders(OrderIndex near, std::size_t draws) {
  for (; draws > 0; --draws) {
    if (const OrderIndex order = left_partner(near); order != kNoOrder) {
      loosen(order);
    }
  }
}

/// Gives the lot's room to the best of a few left orders, again and again.
void RuinAndRecreate::top_up(LotIndex lot) {
  constexpr int kMostAdded = 32;
  const int draws = 8;
  for (int added = 0; added < kMostAdded && !plan_[lot].empty() && plan_.room(lot) > 0; ++added) {
    Insertion best;
    double best_gain = 0;
    for (int draw = 0; draw < draws; ++draw) {
      const OrderIndex member = draw_.piece(lot).order;
      const OrderIndex order = draw == 0 ? member : left_partner(member);
      Insertion found;
      if (order != kNoOrder && plan_.ledger().left(order) > 0) {
        consider(lot, order, found);
      }
      if (found.way != Way::none) {
        const Quantity left = plan_.ledger().left(order);
        const double gain = left_energy(order, left) -
                            left_energy(order, left - found.placed.piece.quantity) -
                            (found.way == Way::dearer ? found.rise : 0);
        if (best.way == Way::none || gain > best_gain) {
          best = found;
          best_gain = gain;
        }
      }
    }
    if (best.way == Way::none || !insert_if_worth(best)) {
      return;
    }
  }
}

/// Of all trades between a few members and a few left orders, makes the one that leaves least
/// worth.
void RuinAndRecreate::exchange_with_left(LotIndex lot) {
  constexpr std::size_t kMost = 6;
  struct Side {
    std::vector<Piece> pieces;
    std::array<Quantity, 1U << kMost> amounts{};
    std::array<double, 1U << kMost> worths{};
  };
  std::array<Side, 2> sides;
  const auto add = [&](Side& side, const Piece& piece) {
    if (may_stay(piece.order) && side.pieces.size() < kMost &&
        std::ranges::count(side.pieces, piece) == 0) {
      const std::size_t sets = std::size_t{1} << side.pieces.size();
      const double worth = left_energy(piece.order, piece.quantity);
      for (std::size_t set = 0; set < sets; ++set) {
        side.amounts[sets + set] = side.amounts[set] + piece.quantity;
        side.worths[sets + set] = side.worths[set] + worth;
      }
      side.pieces.push_back(piece);
    }
    draw_.charge(4);
  };
  const Gauge& gauge = plan_.landscape().gauge();
  const auto rate = [&](OrderIndex order) {
    return order == kNoOrder ? -1 : gauge.leaving_rate(order);
  };
  const auto own_rate = [&](const Piece& piece) { return rate(piece.order); };
  for (std::size_t draw = 0; draw < kMost; ++draw) {
    const Piece member = draw_.piece(lot);
    add(sides[0], std::ranges::min(member, draw_.piece(lot), {}, own_rate));
    const OrderIndex first = left_partner(member.order);
    const OrderIndex order = std::ranges::max(first, left_partner(member.order), {}, rate);
    if (order != kNoOrder && !plan_[lot].contains(order) && plan_[lot].admits(order) &&
        instance_.loads.takes(plan_.use(lot).vessel, order)) {
      add(sides[1], {order, plan_.ledger().left(order)});
    }
  }
  const auto& [ours, theirs] = sides;
  std::pair<unsigned, unsigned> best;
  double best_gain = -kHopelessRise * plan_.temperature();
  for (unsigned out = 0; out < 1U << ours.pieces.size(); ++out) {
    const Quantity room = plan_.room(lot) + ours.amounts[out];
    const std::int64_t places = plan_[lot].free_places(1) + std::popcount(out);
    for (unsigned in = 1; in < 1U << theirs.pieces.size(); ++in) {
      if (theirs.amounts[in] <= room && theirs.worths[in] - ours.worths[out] > best_gain &&
          std::popcount(in) <= places) {
        best = {out, in};
        best_gain = theirs.worths[in] - ours.worths[out];
      }
    }
  }
  draw_.charge(10 + (Work{1} << (ours.pieces.size() + theirs.pieces.size())) / 8);
  for (unsigned set = best.first; set != 0; set &= set - 1) {
    take_out(lot, ours.pieces[std::countr_zero(set)]);
  }
  if (best.first != 0 && !plan_[lot].empty()) {
    plan_.keep(lot, plan_.score_in(plan_.use(lot).vessel, plan_[lot].loads()));
  }
  for (unsigned set = best.second; set != 0; set &= set - 1) {
    Insertion found;
    if (consider(lot, theirs.pieces[std::countr_zero(set)].order, found); found.way != Way::none) {
      insert_if_worth(found);
    }
  }
  if (best.first != 0 && plan_[lot].empty()) {
    plan_.keep(lot, {});
  }
  ventures_ = 0;
  end(best.second != 0 && place_loose());
}

bool RuinAndRecreate::is_light(LotIndex lot) const {
  return has_min_loads_ && !plan_.best_score(plan_[lot].loads(), lot).is_legal();
}

/// Brings a light lot up to its vessel's least load: with what its orders may have beyond their
/// quantities, and then with what other lots can spare.
void RuinAndRecreate::lift(LotIndex lot) {
  constexpr int kMostDraws = 16;
  const LoadRules& rules = instance_.loads;
  const Ledger& ledger = plan_.ledger();
  const VesselIndex vessel = plan_.use(lot).vessel;
  const auto lack = [&](LotIndex of) {
    return rules.vessels[plan_.use(of).vessel].min_load - plan_[of].load();
  };
  const auto enough_of = [&](OrderIndex order) {
    return batches_for(lack(lot), rules.cut_size(order)) * rules.cut_size(order);
  };
  for (std::size_t place = 0; place < plan_[lot].size() && !rules.spares.empty() && lack(lot) > 0;
       ++place) {
    const OrderIndex order = plan_[lot].pieces()[place].order;
    Quantity more = std::min({enough_of(order), ledger.left(order) + rules.spare(order),
                              plan_[lot].room_for(order, vessel)});
    more -= more % rules.step(order);
    if (const WorkingPlan::Score score = score_with(lot, {order, more}, vessel);
        more > 0 && score.is_legal()) {
      put_in({lot, {order, more}}, score);
    }
  }
  for (int draw = 0; draw < kMostDraws && lack(lot) > 0; ++draw) {
    const std::optional<Placed> offer =
        draw_.one_in(4) ? draw_.other_piece(draw_.piece(lot).order, lot) : draw_.offer(lot);
    draw_.charge(6);
    if (!offer || !plan_[lot].has_place(offer->piece.order)) {
      continue;
    }
    const auto [order, held] = offer->piece;
    const bool joins = !plan_[lot].contains(order);
    const Quantity most = std::min(-lack(offer->lot), plan_[lot].room_for(order, vessel));
    const Quantity wanted = std::max(enough_of(order), joins ? instance_.smallest_piece(order) : 1);
    const Quantity amount =
        share_within(instance_, offer->piece, held <= most ? most : std::min(most, wanted));
    if (amount <= 0 || (joins && amount < held && !ledger.can_finish(order, 0, 1))) {
      continue;
    }
    if (const WorkingPlan::Score score = score_with(lot, {order, amount}, vessel);
        score.is_legal()) {
      take_out(offer->lot, {order, amount});
      plan_.keep(offer->lot,
                 plan_.score_in(plan_.use(offer->lot).vessel, plan_[offer->lot].loads()));
      put_in({lot, {order, amount}}, score);
    }
  }
}

/// Whether it would be cheaper to leave all that the lot holds.
bool RuinAndRecreate::is_a_loss(LotIndex lot) const {
  double worth = 0;
  for (const Piece& piece : plan_[lot].pieces()) {
    if (!may_stay(piece.order)) {
      return false;
    }
    worth += plan_.landscape().leaving_energy(piece);
  }
  return worth < plan_.landscape().price_rise({}, plan_.use(lot));
}

/// Dissolves the lots that stay too light or do not pay. Returns whether there was one.
bool RuinAndRecreate::drop_bad_lots() {
  bool has_dropped = false;
  // Lifting touches more lots, which stay heavy enough.
  const std::size_t count = touched_.size();
  for (std::size_t at = 0; at < count; ++at) {
    const LotIndex lot = touched_[at].lot;
    if (!plan_[lot].empty() && is_light(lot)) {
      lift(lot);
    }
    draw_.charge(2 + plan_[lot].size() / 2);
    if (!plan_[lot].empty() && (is_light(lot) || is_a_loss(lot))) {
      ruin_lot(lot, true, false);
      plan_.keep(lot, {});
      has_dropped = true;
    }
  }
  return has_dropped;
}

}  // namespace lotpack
