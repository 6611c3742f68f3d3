#include "search/batches/ruin_and_recreate.hpp"

namespace lotpack {
namespace {

/// A larger lot only loses some of its pieces.
constexpr std::uint32_t kMostDissolved = 400;
/// An order in more lots than this loses one piece at a time, and is not put back in more.
constexpr std::size_t kMostPiecesOfOrder = 6;
/// One in so many places is passed over, so that the same ruin has other outcomes.
constexpr std::uint32_t kBlink = 16;
constexpr double kFirstWaitingPrice = 2;
constexpr double kWaitingPriceRise = 0.02;

}  // namespace

RuinAndRecreate::RuinAndRecreate(WorkingPlan& plan, LotDraw& draw)
    : instance_(plan.instance()),
      plan_(plan),
      draw_(draw),
      waiting_(plan.ledger().unfinished_orders()),
      waiting_prices_(waiting_.empty() ? 0 : instance_.size(), kFirstWaitingPrice) {}

void RuinAndRecreate::attempt(LotIndex lot) {
  begin();
  choose_lots(lot);
  ruin();
  end(recreate());
}

void RuinAndRecreate::attempt_for_waiting() {
  begin();
  const OrderIndex order = waiting_[draw_.below(waiting_.size())];
  waiting_prices_[order] += kWaitingPriceRise;
  loosen(order);
  // The vessel that it needs may be anywhere.
  std::optional<LotIndex> lot =
      draw_.other_lot(draw_.one_in(4) ? order : draw_.partner(order), kNoLot);
  lot = lot && !draw_.one_in(4) ? lot : draw_.other_lot(draw_.below(instance_.size()), kNoLot);
  if (lot) {
    choose_lots(*lot);
    ruin();
  }
  end(recreate());
}

void RuinAndRecreate::begin() {
  touched_.clear();
  loose_.clear();
  removed_.clear();
  inserted_.clear();
  batches_before_ = plan_.ledger().batches();
  cuts_ = !draw_.one_in(6);
  opens_any_vessel_ = plan_.has_vessel_choice() && draw_.one_in(2);
  draw_.charge(20);
}

void RuinAndRecreate::choose_lots(LotIndex first) {
  touch(first);
  const std::size_t wanted = 2 + draw_.below(plan_.has_vessel_choice() ? 5 : 3);
  for (std::size_t tries = 0; tries < 2 * wanted && touched_.size() < wanted; ++tries) {
    const LotIndex from = touched_[draw_.below(touched_.size())].lot;
    const OrderIndex member = draw_.piece(from).order;
    std::optional<LotIndex> next = draw_.one_in(3) ? draw_.other_lot(member, from) : std::nullopt;
    if (!next && plan_.has_vessel_choice() && draw_.one_in(3)) {
      // Small vessels are few and have few orders, so partners seldom lead to them.
      const LotIndex roomy = draw_.roomy_lot();
      if (!plan_[roomy].empty() &&
          (!waiting_.empty() || instance_.compatible(member, draw_.piece(roomy).order))) {
        next = roomy;
      }
    }
    if (next = next ? next : draw_.other_lot(draw_.partner(member), from); next) {
      touch(*next);
    }
    draw_.charge(4);
  }
}

void RuinAndRecreate::ruin() {
  const std::size_t lots = touched_.size();
  const bool by_value = !instance_.loads.distinct.empty() && !draw_.one_in(3);
  const std::uint32_t extent = draw_.below(8);
  for (std::size_t at = 0; at < lots; ++at) {
    const LotIndex lot = touched_[at].lot;
    const bool dissolves = at == 0 ? extent < 4 : extent == 0 || (extent == 1 && draw_.one_in(2));
    // A large lot is seldom dissolved, so that it takes no more of the time than a small one.
    ruin_lot(lot,
             dissolves && plan_[lot].size() <= kMostDissolved && draw_.below(plan_[lot].size()) < 8,
             by_value);
  }
  if (draw_.one_in(2)) {
    for (std::size_t at = 0, count = loose_.size(); at < count; ++at) {
      const OrderIndex order = loose_[at].order;
      while (!plan_.lots_of(order).empty() &&
             plan_.lots_of(order).size() < kMostPiecesOfOrder / 2) {
        const LotIndex lot = plan_.lots_of(order).back();
        take_out(lot, {order, plan_[lot].amount_of(order)});
      }
    }
  }
  for (const Touched& touched : touched_) {
    plan_.settle(touched.lot, plan_.best_score(plan_[touched.lot].loads(), touched.lot));
    draw_.charge(5);
  }
}

void RuinAndRecreate::ruin_lot(LotIndex lot, bool dissolves, bool by_value) {
  const BatchState& state = plan_[lot];
  if (dissolves) {
    while (!state.empty()) {
      take_out(lot, state.pieces().back());
    }
  } else if (by_value && state.size() <= kMostDissolved) {
    const std::vector<DistinctRule>& rules = instance_.loads.distinct;
    const std::vector<std::uint32_t>& values = rules[draw_.below(rules.size())].values;
    for (std::size_t count = 1 + draw_.below(2); count > 0 && !state.empty(); --count) {
      const std::uint32_t value = values[draw_.piece(lot).order];
      for (std::size_t place = state.size(); place-- > 0;) {
        if (values[state.pieces()[place].order] == value) {
          take_out(lot, state.pieces()[place]);
        }
      }
    }
  } else {
    for (std::size_t count = 1 + draw_.below(4); count > 0 && !state.empty(); --count) {
      take_out(lot, draw_.piece(lot));
    }
  }
}

void RuinAndRecreate::touch(LotIndex lot) {
  if (std::ranges::find(touched_, lot, &Touched::lot) == touched_.end()) {
    touched_.push_back({lot, plan_.score(lot)});
  }
}

void RuinAndRecreate::take_out(LotIndex lot, Piece piece) {
  touch(lot);
  loosen(piece.order);
  plan_.remove(lot, piece);
  removed_.push_back({lot, piece});
  draw_.charge(8 + plan_[lot].size() / 8);
}

void RuinAndRecreate::loosen(OrderIndex order) {
  const Quantity left = plan_.ledger().left(order);
  if (left == 0 || std::ranges::find(loose_, order, &Loose::order) == loose_.end()) {
    loose_.push_back({order, left});
  }
}

/// Cheapest insertion would never buy a large vessel for one small order, however well the others
/// would fill it. So one lot may get a vessel for nothing, until the move is judged.
void RuinAndRecreate::offer_vessel() {
  const LotIndex lot = touched_[draw_.below(touched_.size())].lot;
  const VesselIndex vessel = draw_vessel();
  const BatchState::Loads& loads = plan_[lot].loads();
  if (vessel != kNoVessel && loads.fit(instance_.loads.vessels[vessel])) {
    const LotUse use{1, instance_.cost_of(vessel), vessel};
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

/// Mostly the largest first, or else at random, and often value by value.
void RuinAndRecreate::sort_loose() {
  const std::vector<DistinctRule>& rules = instance_.loads.distinct;
  const bool by_size = !draw_.one_in(3);
  const bool by_value = !rules.empty() && !draw_.one_in(4);
  const bool by_price = !waiting_.empty() && draw_.one_in(2);
  const std::uint64_t salt = draw_.random().next();
  for (Loose& loose : loose_) {
    const Quantity left = plan_.ledger().left(loose.order);
    const double size = plan_.landscape().gauge().size_of(Piece{loose.order, left});
    loose.key = by_size ? size / (1 + std::abs(size)) : draw_.random().fraction();
    loose.key += by_value ? Random(salt + rules.front().values[loose.order]).below(1024) : 0;
    loose.key += by_price && loose.waited > 0 ? 2048 : 0;
  }
  std::ranges::sort(loose_, std::greater{},
                    [](const Loose& loose) { return std::pair(loose.key, loose.order); });
  draw_.charge(3 * std::ssize(loose_));
}

/// Returns false if an order finds no place, and may not wait.
bool RuinAndRecreate::recreate() {
  if (plan_.has_vessel_choice() && !touched_.empty() && draw_.one_in(2)) {
    offer_vessel();
  }
  sort_loose();
  for (const Loose& loose : loose_) {
    for (std::size_t piece = 0; plan_.ledger().left(loose.order) > 0; ++piece) {
      if (piece == kMostPiecesOfOrder || !insert(loose.order)) {
        if (waiting_.empty() || !plan_.ledger().can_finish(loose.order, 0, 0)) {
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
  // A tidy plan changes no batch that it need not.
  const int draws = plan_.landscape().aim() == Aim::tidiness ? 0 : 8;
  for (int draw = 0; draw < draws && (draw < 1 || best.way != Way::free_room); ++draw) {
    const std::optional<LotIndex> lot =
        draw % 2 == 0 ? draw_.other_lot(draw == 2 ? order : draw_.partner(order), kNoLot)
                      : draw_.roomy_lot();
    draw_.charge(2);
    if (lot) {
      consider(*lot, order, best);
    }
  }
  if (best.way >= Way::dearer) {
    consider_new_lot(order, best);
  }
  if (best.way == Way::none) {
    return false;
  }
  const auto& [lot, piece] = best.placed;
  const WorkingPlan::Score score = score_with(lot, piece, best.vessel);
  if (!score.is_legal()) {
    return false;
  }
  touch(lot);
  plan_.add(lot, piece);
  plan_.keep(lot, score);
  inserted_.push_back(best.placed);
  draw_.charge(8 + plan_[lot].size() / 8);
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
  return vessel == kNoVessel ? plan_.best_score(loads_, lot) : plan_.score_in(vessel, loads_);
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
    const WorkingPlan::Score score = score_with(lot, {order, amount}, vessel);
    WorkingPlan::Rise rise;
    if (score.is_legal() && score.use.batches <= use.batches) {
      plan_.add_to(rise, plan_.score(lot), score);
      if (std::pair(way, rise.energy) < std::pair(best.way, best.rise)) {
        best = {way, rise.energy, {lot, {order, amount}}, score.use.vessel};
      }
    }
  };
  const Quantity share =
      ledger.share(order, state.room_for(order, use.vessel, {}, use.batches), is_member);
  draw_.charge(2 + 3 * std::ssize(instance_.loads.limits));
  if (share >= left) {
    offer(Way::free_room, share, use.vessel);
  } else if (share > 0 && may_cut) {
    // The largest cut, but rather one that makes no further piece.
    const double rise = -static_cast<double>(share) * (is_member ? 4 : 1);
    if (std::pair(Way::cut, rise) < std::pair(best.way, best.rise)) {
      best = {Way::cut, rise, {lot, {order, share}}, use.vessel};
    }
  } else if (plan_.has_vessel_choice() && best.way >= Way::dearer) {
    if (const Quantity all = ledger.share(order, plan_.reach(lot), is_member); all >= left) {
      offer(Way::dearer, all, kNoVessel);
    }
  }
}

void RuinAndRecreate::consider_new_lot(OrderIndex order, Insertion& best) {
  const Ledger& ledger = plan_.ledger();
  if (!plan_.has_vessel_choice() && ledger.batches() >= batches_before_) {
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
    if (best.way == Way::none || rise.energy < best.rise) {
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

double RuinAndRecreate::waiting_energy(OrderIndex order, Quantity amount) const {
  // Even a crumb that waits needs a place.
  constexpr double kCrumb = 0.02;
  const double size = plan_.landscape().gauge().size_of(Piece{order, amount});
  return amount > 0 ? waiting_prices_[order] * (kCrumb + size) : 0;
}

void RuinAndRecreate::end(bool is_recreated) {
  WorkingPlan::Rise rise;
  for (std::size_t at = 0; at < touched_.size() && is_recreated; ++at) {
    const LotIndex lot = touched_[at].lot;
    if (plan_.has_vessel_choice()) {
      plan_.keep(lot, plan_.best_score(plan_[lot].loads(), lot));
    }
    plan_.add_to(rise, touched_[at].before, plan_.score(lot));
    draw_.charge(plan_.has_vessel_choice() ? 6 : 1);
  }
  for (std::size_t at = 0; at < loose_.size() && !waiting_.empty(); ++at) {
    const auto& [order, waited, key] = loose_[at];
    rise.energy +=
        waiting_energy(order, plan_.ledger().left(order)) - waiting_energy(order, waited);
  }
  if (is_recreated && (plan_.accepts(rise, draw_.random()) ||
                       (!waiting_.empty() && plan_.ledger().is_complete()))) {
    for (const Loose& loose : loose_) {
      if (const bool waits = plan_.ledger().left(loose.order) > 0; waits && loose.waited <= 0) {
        waiting_.push_back(loose.order);
      } else if (!waits && loose.waited > 0) {
        std::erase(waiting_, loose.order);
      }
    }
    return;
  }
  for (const Placed& placed : inserted_) {
    plan_.remove(placed.lot, placed.piece);
  }
  for (const Placed& placed : removed_) {
    plan_.add(placed.lot, placed.piece);
  }
  for (const Touched& touched : touched_) {
    plan_.keep(touched.lot, touched.before);
  }
  draw_.charge(5 * (std::ssize(inserted_) + std::ssize(removed_)));
}

}  // namespace lotpack
