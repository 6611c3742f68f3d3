#include "model/plan_state.hpp"

#include <cassert>

#include "model/objective.hpp"

namespace lotpack {

PlanState::PlanState(const Instance& instance, const Plan& plan, bool may_pool)
    : instance_(instance),
      pools_(may_pool && instance.is_plain()),
      ledger_(instance),
      lots_of_(instance.size()) {
  constexpr BatchCount kLongestRun = 8;
  lots_.reserve(plan.entry_count());
  for (Batch batch : plan) {
    const BatchCount pooled = pools_ && batch.pieces.size() == 1 ? batch.repeat : 1;
    const BatchCount lots =
        batch.repeat / pooled > kLongestRun ? kLongestRun / 2 : batch.repeat / pooled;
    for (BatchCount copy = 0; copy < lots; ++copy) {
      const LotIndex lot = spare_lot();
      for (const Piece& piece : batch.pieces) {
        add(lot, {piece.order, piece.quantity * pooled});
      }
      settle(lot, use_in(batch.vessel, lots_[lot].state.loads()));
    }
    batch.repeat -= lots * pooled;
    batch.number = 0;
    fixed_.add_batch(batch);
    ledger_.book(batch);
  }
}

LotUse PlanState::use_in(VesselIndex vessel, const BatchState::Loads& loads) const {
  BatchCount batches = 0;
  if (pools_) {
    batches = BatchState::batches_needed(instance_, loads.totals);
  } else if (loads.totals.members > 0) {
    const bool fits = loads.totals.members <= instance_.orders_per_batch &&
                      loads.fit(instance_.loads.vessels[vessel]);
    batches = fits ? 1 : BatchState::kImpossible;
  }
  return batches > 0 ? LotUse{batches, batches * batch_cost(instance_, vessel, loads), vessel}
                     : LotUse{batches};
}

LotIndex PlanState::spare_lot() {
  while (!emptied_.empty() && use(emptied_.back()).batches > 0) {
    emptied_.pop_back();
  }
  if (emptied_.empty()) {
    emptied_.push_back(lot_count());
    lots_.push_back({{}, BatchState(instance_)});
  }
  return emptied_.back();
}

void PlanState::add(LotIndex lot, const Piece& piece) {
  BatchState& state = lots_[lot].state;
  const std::uint32_t members = state.size();
  state.add(piece);
  ledger_.book_pieces(piece.order, piece.quantity, state.size() - members);
  if (state.size() > members) {
    lots_of_[piece.order].push_back(lot);
  }
}

void PlanState::remove(LotIndex lot, const Piece& piece) {
  BatchState& state = lots_[lot].state;
  const std::uint32_t members = state.size();
  state.remove(piece);
  ledger_.book_pieces(piece.order, -piece.quantity, state.size() < members ? -1 : 0);
  if (state.size() < members) {
    std::vector<LotIndex>& lots = lots_of_[piece.order];
    *std::ranges::find(lots, lot) = lots.back();
    lots.pop_back();
  }
}

void PlanState::settle(LotIndex lot, const LotUse& use) {
  assert(use.batches != BatchState::kImpossible);
  LotUse& own = lots_[lot].use;
  if (use.batches == 0 && own.batches > 0) {
    // Moves that are undone leave entries behind, which must not pile up.
    if (emptied_.size() > 2 * lots_.size()) {
      std::ranges::sort(emptied_);
      emptied_.erase(std::unique(emptied_.begin(), emptied_.end()), emptied_.end());
    }
    emptied_.push_back(lot);
  }
  ledger_.book_batches(own.vessel, -own.batches, -own.cost);
  ledger_.book_batches(use.vessel, use.batches, use.cost);
  own = use;
}

Plan PlanState::plan() const {
  Plan plan = fixed_;
  for (const auto& [use, state] : lots_) {
    if (use.batches > 1) {
      state.lay_out(plan);
    } else {
      plan.add_batch({state.pieces(), use.batches, 0, use.vessel});
    }
  }
  // A clique may fall into groups that need fewer batches than its formula says.
  assert(plan.batch_count() <= ledger_.batches());
  return plan;
}

bool PlanState::is_consistent() const {
  Ledger fresh(instance_, fixed_);
  std::size_t pieces = 0;
  for (LotIndex lot = 0; lot < lot_count(); ++lot) {
    const auto& [use, state] = lots_[lot];
    if (use != use_in(use.vessel, BatchState(instance_, state.pieces()).loads()) ||
        (use.batches == 1 &&
         !BatchState::is_legal(instance_, {state.pieces(), 1, 0, use.vessel}))) {
      return false;
    }
    fresh.book_batches(use.vessel, use.batches, use.cost);
    for (const auto [order, amount] : state.pieces()) {
      fresh.book_pieces(order, amount, 1);
      ++pieces;
      if (std::ranges::count(lots_of_[order], lot) != 1 || fresh.pieces_left(order) < 0 ||
          fresh.stock(use.vessel) < 0) {
        return false;
      }
    }
  }
  for (const std::vector<LotIndex>& lots : lots_of_) {
    pieces -= lots.size();
  }
  return pieces == 0 && fresh.agrees_with(ledger_);
}

}  // namespace lotpack
