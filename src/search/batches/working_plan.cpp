#include "search/batches/working_plan.hpp"

#include <array>
#include <cassert>

namespace lotpack {

WorkingPlan::WorkingPlan(const Instance& instance, const Plan& plan, Aim aim)
    : PlanState(instance, plan,
                aim <= Aim::room || (aim == Aim::pieces && instance.aims.fills.empty())),
      landscape_(instance, plan, aim),
      weighs_costs_(instance.loads.vessel_count() > 1 || instance.loads.has_counts() ||
                    instance.loads.has_min_loads() || !instance.loads.has_flat_costs()),
      finder_(instance.loads, landscape_.prices(), landscape_.per_cost()) {
  // A plan that leaves everything still needs a lot to draw.
  PlanState::spare_lot();
  shapes_.reserve(lot_count());
  for (LotIndex lot = 0; lot < lot_count(); ++lot) {
    shapes_.push_back(landscape_.shape((*this)[lot].loads(), use(lot)));
  }
  for (VesselIndex vessel = 0; vessel < instance.loads.vessel_count(); ++vessel) {
    finder_.set_in_stock(vessel, ledger().stock(vessel) > 0);
  }
}

WorkingPlan::Score WorkingPlan::score_with_choice(const VesselFinder::Query& query) const {
  if (query.loads.totals.members == 0) {
    return {};
  }
  const VesselIndex best = finder_.cheapest(query);
  return best == kNoVessel ? Score{{BatchState::kImpossible}} : score_in(best, query.loads);
}

bool WorkingPlan::best_scores(std::span<const BatchState::Loads, 2> loads,
                              std::span<const LotIndex, 2> lots, std::span<Score, 2> scores) const {
  if (!weighs_costs_) {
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

void WorkingPlan::set_relief(double relief) {
  landscape_.set_relief(relief);
  for (LotIndex lot = 0; lot < lot_count(); ++lot) {
    shapes_[lot] = landscape_.shape((*this)[lot].loads(), use(lot));
  }
}

bool WorkingPlan::accepts_for_second_aim(const Rise& rise, Random& random) const {
  if (rise.cost != 0 || rise.batches != 0) {
    return rise.cost != 0 ? rise.cost < 0 : rise.batches < 0;
  }
  const Aim aim = landscape_.aim();
  const double surplus =
      std::abs(rise.standing.surplus) < SecondAims::kLeastSurplus ? 0 : rise.standing.surplus;
  for (const auto& [other, change] : {std::pair<Aim, double>(Aim::surplus, surplus),
                                      {Aim::mixes, rise.standing.values},
                                      {Aim::pieces, rise.standing.pieces}}) {
    if (change != 0 && (other < aim || (other == aim && (change < 0 || temperature_ == 0)))) {
      return change < 0;
    }
    if (other == aim) {
      return temperature_ > 0 && accepts_rise(rise.energy, temperature_, random);
    }
  }
  return temperature_ > 0 ? accepts_rise(rise.energy, temperature_, random) : rise.energy < -1e-9;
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
