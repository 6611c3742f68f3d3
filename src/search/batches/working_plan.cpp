#include "search/batches/working_plan.hpp"

#include <cassert>

#include "util/arithmetic.hpp"

namespace lotpack {

WorkingPlan::WorkingPlan(const Instance& instance, const Plan& plan)
    : instance_(instance),
      per_unit_(1 / static_cast<double>(instance.capacity)),
      lots_of_(instance.size()) {
  constexpr BatchCount kLongestMixedRun = 8;
  weigh_places(plan);
  lots_.reserve(plan.entry_count());
  for (const Batch batch : plan) {
    const bool pure = batch.pieces.size() == 1;
    if (!pure && batch.repeat > kLongestMixedRun) {
      fixed_.add(batch.pieces, batch.repeat);
      continue;
    }
    for (BatchCount copy = 0; copy < (pure ? 1 : batch.repeat); ++copy) {
      const LotIndex lot = spare_lot();
      for (const Piece& piece : batch.pieces) {
        add(lot, {piece.order, piece.quantity * (pure ? batch.repeat : 1)});
      }
      rescore(lot);
    }
  }
  batches_ += fixed_.batch_count();
}

/// Places count as much as volume where they are as scarce, and little where they are plenty.
void WorkingPlan::weigh_places(const Plan& plan) {
  constexpr double kPlentyBelow = 0.78;
  constexpr double kScarceFrom = 0.96;
  double pieces = 0;
  double volume = 0;
  for (const Quantity quantity : instance_.quantities) {
    pieces += static_cast<double>(batches_for(quantity, instance_.capacity));
    volume += static_cast<double>(quantity) * per_unit_;
  }
  const double pressure = pieces / instance_.orders_per_batch / volume;
  const double scarcity =
      std::clamp((pressure - kPlentyBelow) / (kScarceFrom - kPlentyBelow), 0.0, 1.0);
  place_weight_ = 0.08 + 0.37 * scarcity;
  cut_energy_ = 0.04 * scarcity;
  // With no limit on orders, a batch with few members is still the easier one to empty.
  const double usual_members = pieces / static_cast<double>(plan.batch_count());
  per_place_ = 1 / std::min<double>(instance_.orders_per_batch, 3 * usual_members);
}

LotIndex WorkingPlan::spare_lot() {
  while (!emptied_.empty() && !lots_[emptied_.back()].state.empty()) {
    emptied_.pop_back();
  }
  if (emptied_.empty()) {
    emptied_.push_back(lot_count());
    lots_.push_back({BatchState(instance_)});
  }
  return emptied_.back();
}

void WorkingPlan::add(LotIndex lot, const Piece& piece) {
  BatchState& state = lots_[lot].state;
  const std::uint32_t members = state.size();
  state.add(piece);
  if (state.size() > members) {
    lots_of_[piece.order].push_back(lot);
  }
}

void WorkingPlan::remove(LotIndex lot, const Piece& piece) {
  BatchState& state = lots_[lot].state;
  const std::uint32_t members = state.size();
  state.remove(piece);
  if (state.size() < members) {
    std::vector<LotIndex>& lots = lots_of_[piece.order];
    *std::ranges::find(lots, lot) = lots.back();
    lots.pop_back();
  }
}

void WorkingPlan::rescore(LotIndex lot) {
  const Score after = score_of(lots_[lot].state.totals());
  assert(after.batches != BatchState::kImpossible);
  if (after.batches == 0 && score(lot).batches > 0) {
    emptied_.push_back(lot);
  }
  batches_ += after.batches - score(lot).batches;
  lots_[lot].score = after;
}

Plan WorkingPlan::plan() const {
  Plan plan = fixed_;
  for (const Lot& lot : lots_) {
    lot.state.lay_out(plan);
  }
  assert(plan.batch_count() == batches_);
  return plan;
}

}  // namespace lotpack
