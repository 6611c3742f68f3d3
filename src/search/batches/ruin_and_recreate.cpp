#include "search/batches/ruin_and_recreate.hpp"

namespace lotpack {
namespace {

/// A larger lot only loses some of its pieces.
constexpr std::uint32_t kMostDissolved = 400;
/// An order in this many lots loses one piece at a time.
constexpr std::size_t kManyPieces = 3;
constexpr double kFirstWaitingPrice = 4;
constexpr double kWaitingPriceRise = 0.001;

bool prices_pieces(const LoadRules& loads) {
  return !std::ranges::all_of(loads.vessels, &Tariff::is_flat, &VesselType::tariff) ||
         std::ranges::any_of(loads.distinct, [](const DistinctRule& rule) {
           return rule.price > 0 || rule.is_wish;
         });
}

}  // namespace

RuinAndRecreate::RuinAndRecreate(WorkingPlan& plan, LotDraw& draw)
    : instance_(plan.instance()),
      plan_(plan),
      draw_(draw),
      has_min_loads_(instance_.loads.has_min_loads()),
      has_tariffs_(prices_pieces(instance_.loads)),
      is_loose_(instance_.size()) {
  for (const OrderIndex order : plan.ledger().unfinished_orders()) {
    (may_stay(order) ? staying_ : waiting_).set(order, true);
  }
  waiting_prices_.assign(waiting_.empty() ? 0 : instance_.size(), kFirstWaitingPrice);
}

void RuinAndRecreate::attempt(LotIndex lot) {
  begin();
  if (!staying_.empty() && draw_.one_in(2)) {
    return exchange_with_left(lot);
  }
  if (!staying_.empty()) {
    // Compilers differ on which argument of a call they draw first.
    const std::size_t draws = draw_.below(6);
    invite_left_orders(draw_.piece(lot).order, draws);
  }
  choose_lots(lot);
  ruin();
  end(recreate());
}

void RuinAndRecreate::attempt_for_left() {
  begin();
  OrderIndex order = (waiting_.empty() ? staying_ : waiting_).draw(draw_.random());
  if (waiting_.empty()) {
    // The dearer of two for its size.
    const auto rate = [&](OrderIndex of) {
      const Piece all{of, instance_.quantities[of]};
      return plan_.landscape().leaving_energy(all) / plan_.landscape().gauge().size_of(all);
    };
    order = std::ranges::max(order, staying_.draw(draw_.random()), {}, rate);
  } else {
    waiting_prices_[order] += kWaitingPriceRise;
  }
  loosen(order);
  // The vessel that it needs may be anywhere.
  std::optional<LotIndex> lot =
      draw_.other_lot(draw_.one_in(4) ? order : draw_.partner(order), kNoLot);
  if (!lot || draw_.one_in(4)) {
    lot = draw_.one_in(waiting_.empty() ? 2 : 8)
              ? std::nullopt
              : draw_.other_lot(draw_.below(instance_.size()), kNoLot);
  }
  if (lot) {
    choose_lots(*lot);
    ruin();
  }
  end(recreate());
}

void RuinAndRecreate::begin() {
  touched_.clear();
  loose_.clear();
  steps_.clear();
  batches_before_ = plan_.ledger().batches();
  was_complete_ = plan_.ledger().is_complete();
  cuts_ = !draw_.one_in(6);
  opens_any_vessel_ = plan_.weighs_costs() && draw_.one_in(2);
  ventures_ = draw_.one_in(2) ? 1 : 2;
  draw_.charge(20);
}

void RuinAndRecreate::choose_lots(LotIndex first) {
  touch(first);
  const std::size_t wanted = 2 + draw_.below(plan_.weighs_costs() ? 5 : 3);
  for (std::size_t tries = 0; tries < 2 * wanted && touched_.size() < wanted; ++tries) {
    const LotIndex from = touched_[draw_.below(touched_.size())].lot;
    const OrderIndex member = draw_.piece(from).order;
    std::optional<LotIndex> next = draw_.one_in(3) ? draw_.other_lot(member, from) : std::nullopt;
    if (!next && plan_.weighs_costs() && draw_.one_in(3)) {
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
    const std::size_t count = loose_.size();
    for (std::size_t at = 0; at < count; ++at) {
      const OrderIndex order = loose_[at].order;
      while (!plan_.lots_of(order).empty() && plan_.lots_of(order).size() < kManyPieces) {
        const LotIndex lot = plan_.lots_of(order).back();
        take_out(lot, {order, plan_[lot].amount_of(order)});
      }
    }
  }
  for (const Touched& touched : touched_) {
    plan_.settle(touched.lot, plan_.draft_score(plan_[touched.lot].loads(), touched.lot));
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
  steps_.push_back({lot, {piece.order, -piece.quantity}});
  draw_.charge(8 + plan_[lot].size() / 8);
}

void RuinAndRecreate::put_in(const Placed& placed, const WorkingPlan::Score& score) {
  touch(placed.lot);
  loosen(placed.piece.order);
  plan_.add(placed.lot, placed.piece);
  plan_.keep(placed.lot, score);
  steps_.push_back(placed);
  draw_.charge(8 + plan_[placed.lot].size() / 8);
}

void RuinAndRecreate::loosen(OrderIndex order) {
  if (!is_loose_[order]) {
    is_loose_[order] = true;
    loose_.push_back({order, plan_.ledger().left(order)});
  }
}

void RuinAndRecreate::end(bool is_recreated) {
  const Ledger& ledger = plan_.ledger();
  WorkingPlan::Rise rise;
  for (std::size_t at = 0; at < touched_.size() && is_recreated; ++at) {
    const LotIndex lot = touched_[at].lot;
    const WorkingPlan::Score score =
        plan_.weighs_costs() ? plan_.best_score(plan_[lot].loads(), lot) : plan_.score(lot);
    is_recreated = score.is_legal();
    if (is_recreated) {
      plan_.keep(lot, score);
      plan_.add_to(rise, touched_[at].before, score);
    }
    draw_.charge(plan_.weighs_costs() ? 6 : 1);
  }
  for (const auto& [order, waited, key] : loose_) {
    is_loose_[order] = false;
    if (is_recreated && ledger.left(order) != waited) {
      rise.energy += left_energy(order, ledger.left(order)) - left_energy(order, waited);
    }
  }
  const bool is_taken =
      was_complete_ != ledger.is_complete() ? !was_complete_ : plan_.accepts(rise, draw_.random());
  if (!is_recreated || !is_taken) {
    return undo();
  }
  for (const Loose& loose : loose_) {
    (may_stay(loose.order) ? staying_ : waiting_).set(loose.order, ledger.left(loose.order) > 0);
  }
}

void RuinAndRecreate::undo() {
  draw_.charge(5 * std::ssize(steps_));
  for (; !steps_.empty(); steps_.pop_back()) {
    const auto [order, amount] = steps_.back().piece;
    const LotIndex lot = steps_.back().lot;
    amount > 0 ? plan_.remove(lot, {order, amount}) : plan_.add(lot, {order, -amount});
  }
  for (const Touched& touched : touched_) {
    plan_.keep(touched.lot, touched.before);
  }
}

}  // namespace lotpack
