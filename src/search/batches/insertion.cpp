// The second half of ruin and recreate: each loose order goes where it costs least.
#include "model/objective.hpp"
#include "search/batches/ruin_and_recreate.hpp"

namespace lotpack {
namespace {

/// An order is put back in no more lots than this.
constexpr std::size_t kMostPiecesOfOrder = 6;
/// One in so many places is passed over, so that the same ruin has other outcomes.
constexpr std::uint32_t kBlink = 16;

}  // namespace

/// Cheapest insertion would never buy a large vessel for one small order, however well the others
/// would fill it. So one lot may get a vessel for nothing, until the move is judged.
void RuinAndRecreate::offer_vessel() {
  const LotIndex lot = touched_[draw_.below(touched_.size())].lot;
  const VesselIndex vessel = draw_vessel();
  const BatchState::Loads& loads = plan_[lot].loads();
  if (vessel != kNoVessel && loads.fit(instance_.loads.vessels[vessel])) {
    const LotUse use{
        1, plan_[lot].empty() ? instance_.cost_of(vessel) : batch_cost(instance_, vessel, loads),
        vessel};
    plan_.settle(lot, {use, plan_.landscape().shape(loads, use)});
  }
}

/// The larger of two in stock; kNoVessel if neither is.
VesselIndex RuinAndRecreate::draw_vessel() {
  const Gauge& gauge = plan_.landscape().gauge();
  VesselIndex best = kNoVessel;
  for (int draw = 0; draw < 2; ++draw) {
    const VesselIndex vessel = draw_.below(instance_.loads.vessel_count());
    if (plan_.ledger().stock(vessel) > 0 &&
        (best == kNoVessel || gauge.size_of(vessel) > gauge.size_of(best))) {
      best = vessel;
    }
  }
  return best;
}

/// Mostly the largest first, or else at random, and often value by value. Where orders may stay, it
/// is often the dearest for their size instead.
void RuinAndRecreate::sort_loose() {
  constexpr double kFirst = 2048;
  const std::vector<DistinctRule>& rules = instance_.loads.distinct;
  const bool by_size = !draw_.one_in(3);
  const bool by_rate = !staying_.empty() && draw_.one_in(2);
  const bool by_value = !rules.empty() && !by_rate && !draw_.one_in(4);
  const bool by_distance = !instance_.loads.distances.empty() && draw_.one_in(4);
  const bool left_first = leaves_any() && draw_.one_in(waiting_.empty() ? 4 : 2);
  const std::uint64_t salt = draw_.random().next();
  for (Loose& loose : loose_) {
    const Piece left{loose.order, std::max<Quantity>(1, plan_.ledger().left(loose.order))};
    const double size = plan_.landscape().gauge().size_of(left);
    const double key =
        by_distance ? static_cast<double>(instance_.loads.distances[loose.order])
        : by_rate && may_stay(loose.order)
            ? plan_.landscape().leaving_energy(left) / size * (1 + 0.3 * draw_.random().fraction())
        : by_size ? size
                  : draw_.random().fraction();
    loose.key = key / (1 + key);
    loose.key +=
        by_value && !by_distance ? Random(salt + rules.front().values[loose.order]).below(1024) : 0;
    loose.key += (left_first && &loose == loose_.data() && loose.waited > 0 ? kFirst : 0) +
                 (may_stay(loose.order) ? 0 : 2 * kFirst);
  }
  std::ranges::sort(loose_, std::greater{},
                    [](const Loose& loose) { return std::pair(loose.key, loose.order); });
  draw_.charge(3 * std::ssize(loose_));
}

/// Returns false if an order finds no place, and may not wait.
bool RuinAndRecreate::recreate() {
  if (instance_.loads.vessel_count() > 1 && !touched_.empty() && draw_.one_in(2)) {
    offer_vessel();
  }
  sort_loose();
  if (!place_loose()) {
    return false;
  }
  if (!instance_.loads.leaving.is_used() && !has_min_loads_) {
    return true;
  }
  for (std::size_t at = 0; at < touched_.size() && leaves_any(); ++at) {
    top_up(touched_[at].lot);
  }
  // The orders of a lot that is dropped may find room in others, but open none.
  ventures_ = -1;
  return !drop_bad_lots() || place_loose();
}

bool RuinAndRecreate::place_loose() {
  const std::size_t count = loose_.size();
  for (std::size_t at = 0; at < count; ++at) {
    const OrderIndex order = loose_[at].order;
    for (std::size_t piece = 0; plan_.ledger().left(order) > 0; ++piece) {
      if (piece == kMostPiecesOfOrder || !insert(order)) {
        if ((waiting_.empty() && !may_stay(order)) || !plan_.ledger().can_finish(order, 0, 0)) {
          return false;
        }
        break;
      }
    }
  }
  return true;
}

bool RuinAndRecreate::insert(OrderIndex order) {
  constexpr std::size_t kMostTouchedTried = 12;
  Insertion best;
  const std::size_t tried = std::min(touched_.size(), kMostTouchedTried);
  for (std::size_t at = 0; at < tried; ++at) {
    // The first are those of the ruin, and the last have taken the orders just before.
    consider(touched_[at < tried / 2 ? at : touched_.size() - tried + at].lot, order, best);
  }
  // A descent changes no batch that it need not, and an order that stayed had its turn elsewhere.
  const bool is_descent = plan_.temperature() == 0 && plan_.landscape().aim() <= Aim::pieces;
  const int draws = is_descent ? 0 : may_stay(order) ? 4 : 8;
  for (int draw = 0; draw < draws && (draw < 1 || best.way != Way::free_room); ++draw) {
    const std::optional<LotIndex> lot =
        draw % 2 == 0 ? draw_.other_lot(draw == 2 ? order : draw_.partner(order), kNoLot)
                      : draw_.roomy_lot();
    draw_.charge(2);
    if (lot) {
      consider(*lot, order, best);
    }
  }
  if (best.way >= Way::dearer && ventures_ >= (may_stay(order) ? 1 : 0)) {
    consider_new_lot(order, best);
  }
  return best.way != Way::none && insert_if_worth(best);
}

bool RuinAndRecreate::insert_if_worth(const Insertion& insertion) {
  const auto& [lot, piece] = insertion.placed;
  const WorkingPlan::Score score = score_with(lot, piece, insertion.vessel);
  if (!score.is_legal()) {
    return false;
  }
  if (may_stay(piece.order)) {
    const Landscape& landscape = plan_.landscape();
    double price = landscape.price_rise(plan_.use(lot), score.use);
    if (plan_[lot].empty() || score.use.vessel != plan_.use(lot).vessel) {
      // It pays for its share of the new room, and others may pay for the rest.
      price *= ventures_ > 0 ? draw_.random().fraction() * landscape.gauge().size_of(piece) /
                                   landscape.gauge().size_of(score.use.vessel)
                             : 1;
      ventures_ -= ventures_ > 0 ? 1 : 0;
    }
    if (price > landscape.leaving_energy(piece)) {
      return false;
    }
  }
  put_in(insertion.placed, score);
  return true;
}

/// kNoVessel stands for the cheapest.
WorkingPlan::Score RuinAndRecreate::score_with(LotIndex lot, const Piece& piece,
                                               VesselIndex vessel) {
  const Quantity held = plan_.amount_in(lot, piece.order);
  const BatchState::Change change{piece.order, held, held + piece.quantity};
  draw_.charge(3 + 2 * std::ssize(instance_.loads.limits) +
               2 * std::ssize(instance_.loads.distinct));
  if (!plan_[lot].loads_after(std::span(&change, 1), loads_)) {
    return {{BatchState::kImpossible}};
  }
  return vessel == kNoVessel ? plan_.draft_score(loads_, lot) : plan_.score_in(vessel, loads_);
}

void RuinAndRecreate::consider(LotIndex lot, OrderIndex order, Insertion& best) {
  const BatchState& state = plan_[lot];
  const LotUse& use = plan_.use(lot);
  const Ledger& ledger = plan_.ledger();
  const Quantity left = ledger.left(order);
  const bool may_cut = cuts_ && best.way != Way::free_room && !instance_.is_whole(order);
  draw_.charge(1);
  if (plan_.reach(lot) < (may_cut ? 1 : left) || draw_.one_in(kBlink)) {
    return;
  }
  draw_.charge(2);
  const bool is_member = plan_.amount_in(lot, order) > 0;
  if (!is_member && (state.free_places(use.batches) <= 0 || !state.has_place_for_values(order) ||
                     !state.admits(order))) {
    return;
  }
  const auto offer = [&](Way way, Quantity amount, VesselIndex vessel) {
    WorkingPlan::Rise rise;
    if (way != Way::cut || has_tariffs_) {
      const WorkingPlan::Score score = score_with(lot, {order, amount}, vessel);
      if (!score.is_legal() || score.use.batches > use.batches) {
        return;
      }
      plan_.add_to(rise, plan_.score(lot), score);
      vessel = score.use.vessel;
    }
    if (rise.cost > 0 || rise.standing.values > (state.empty() ? rise.standing.values : 0)) {
      way = Way::dearer;
      rise.energy *= static_cast<double>(left) / static_cast<double>(std::min(amount, left));
    } else if (way == Way::cut) {
      // The largest cut, but rather one that makes no further piece.
      rise.energy = -static_cast<double>(amount) * (is_member ? 4 : 1);
    }
    if (std::pair(way, rise.energy) < std::pair(best.way, best.rise)) {
      best = {way, rise.energy, {lot, {order, amount}}, vessel};
    }
  };
  const Quantity share =
      ledger.share(order, state.room_for(order, use.vessel, {}, use.batches), is_member);
  draw_.charge(2 + 3 * std::ssize(instance_.loads.limits));
  if (share >= left) {
    // A heavier load may be cheaper in another band of a tariff.
    const bool is_flat = instance_.loads.vessels[use.vessel].tariff.per_quantity.is_zero();
    offer(Way::free_room, share, is_flat ? use.vessel : kNoVessel);
  } else if (share > 0 && may_cut) {
    offer(Way::cut, share, use.vessel);
  }
  if (share < left && best.way >= Way::dearer && instance_.loads.vessel_count() > 1) {
    if (const Quantity all = ledger.share(order, plan_.reach(lot), is_member); all >= left) {
      offer(Way::dearer, all, kNoVessel);
    }
  }
}

void RuinAndRecreate::consider_new_lot(OrderIndex order, Insertion& best) {
  const Ledger& ledger = plan_.ledger();
  if (!plan_.weighs_costs() && ledger.batches() >= batches_before_) {
    return;
  }
  const LotIndex lot = plan_.spare_lot();
  const auto offer = [&](Quantity amount, VesselIndex vessel) {
    const WorkingPlan::Score score =
        amount > 0 ? score_with(lot, {order, amount}, vessel) : WorkingPlan::Score{};
    if (score.use.batches <= 0) {
      return false;
    }
    WorkingPlan::Rise rise;
    plan_.add_to(rise, {}, score);
    if (best.way == Way::none || (rise.energy < best.rise && !plan_.landscape().has_second_aim())) {
      best = {Way::dearer, rise.energy, {lot, {order, amount}}, score.use.vessel};
    }
    return true;
  };
  const auto offer_cut = [&](VesselIndex vessel) {
    return vessel != kNoVessel &&
           offer(ledger.share(order, instance_.loads.hold(vessel, order)), vessel);
  };
  if ((opens_any_vessel_ && best.way == Way::none && offer_cut(draw_vessel())) ||
      offer(ledger.share(order, kQuantityLimit), kNoVessel) || best.way != Way::none ||
      offer_cut(draw_vessel())) {
    return;
  }
  // The few vessels that are left may be hard to draw.
  const WorkingPlan::Score least = score_with(lot, {order, ledger.least_piece(order)}, kNoVessel);
  offer_cut(least.is_legal() ? least.use.vessel : kNoVessel);
}

}  // namespace lotpack
