#include "search/batches/working_plan.hpp"

#include <array>
#include <cassert>

namespace lotpack {

WorkingPlan::WorkingPlan(const Instance& instance, const Plan& plan, Aim aim)
    : PlanState(instance, plan),
      landscape_(instance, plan, aim),
      has_vessel_choice_(instance.loads.vessel_count() > 1),
      finder_(instance.loads, landscape_.prices()) {
  shapes_.reserve(lot_count());
  for (LotIndex lot = 0; lot < lot_count(); ++lot) {
    shapes_.push_back(landscape_.shape((*this)[lot].loads(), use(lot)));
  }
  for (VesselIndex vessel = 0; vessel < instance.loads.vessel_count(); ++vessel) {
    finder_.set_in_stock(vessel, ledger().stock(vessel) > 0);
  }
}

WorkingPlan::Score WorkingPlan::score_with_choice(const BatchState::Loads& loads,
                                                  std::span<const VesselIndex> own,
                                                  VesselIndex barred) const {
  if (loads.totals.members == 0) {
    return {};
  }
  VesselIndex best = finder_.cheapest(loads, barred);
  for (const VesselIndex vessel : own) {
    if (vessel != barred && finder_.is_cheaper(vessel, best) &&
        loads.fit(instance().loads.vessels[vessel])) {
      best = vessel;
    }
  }
  return best == kNoVessel ? Score{{BatchState::kImpossible}} : score_in(best, loads);
}

bool WorkingPlan::best_scores(std::span<const BatchState::Loads, 2> loads,
                              std::span<const LotIndex, 2> lots, std::span<Score, 2> scores) const {
  if (!has_vessel_choice_) {
    scores[0] = score_in(0, loads[0]);
    scores[1] = score_in(0, loads[1]);
    return scores[0].is_legal() && scores[1].is_legal();
  }
  std::array<VesselIndex, 2> held{};
  std::size_t count = 0;
  for (const LotIndex lot : lots) {
    held[count] = use(lot).vessel;
    count += use(lot).batches > 0 ? 1 : 0;
  }
  const std::span<const VesselIndex> own(held.data(), count);
  // The heavier chooses first, unless that leaves the other none.
  const std::size_t heavier = loads[1].totals.load > loads[0].totals.load ? 1 : 0;
  for (const std::size_t first : {heavier, 1 - heavier}) {
    scores[first] = best_score(loads[first], own);
    if (!scores[first].is_legal()) {
      return false;
    }
    const LotUse& taken = scores[first].use;
    const bool is_last = taken.batches > 0 &&
                         ledger().stock(taken.vessel) == 1 - std::ranges::count(own, taken.vessel);
    scores[1 - first] = best_score(loads[1 - first], own, is_last ? taken.vessel : kNoVessel);
    if (scores[1 - first].is_legal() || !is_last) {
      return scores[1 - first].is_legal();
    }
  }
  return false;
}

void WorkingPlan::set_tolls(std::span<const double> tolls) {
  for (VesselIndex vessel = 0; vessel < tolls.size(); ++vessel) {
    landscape_.set_toll(vessel, tolls[vessel]);
  }
  finder_.set_prices(landscape_.prices());
}

LotIndex WorkingPlan::spare_lot() {
  const LotIndex lot = PlanState::spare_lot();
  shapes_.resize(lot_count());
  return lot;
}

void WorkingPlan::settle(LotIndex lot, const Score& score) {
  shapes_[lot] = score.shape;
  if (const LotUse before = use(lot); before != score.use) {
    PlanState::settle(lot, score.use);
    for (const VesselIndex vessel : {before.vessel, score.use.vessel}) {
      finder_.set_in_stock(vessel, ledger().stock(vessel) > 0);
    }
  }
}

void WorkingPlan::keep(LotIndex lot, const Score& score) {
  assert(score == score_in(score.use.vessel, (*this)[lot].loads()));
  settle(lot, score);
}

}  // namespace lotpack
