#include "search/batches/working_plan.hpp"

#include <cassert>
#include <cmath>

#include "model/loading/solo.hpp"
#include "util/arithmetic.hpp"
#include "util/gather.hpp"

namespace lotpack {

namespace {

constexpr BatchCount kLongestMixedRun = 8;

}  // namespace

WorkingPlan::WorkingPlan(const Instance& instance, const Plan& plan, Aim aim)
    : instance_(instance),
      per_unit_(1 / static_cast<double>(instance.capacity)),
      lots_of_(instance.size()),
      aim_(aim),
      stock_(vessel_stock(instance.loads)),
      most_lots_(instance.loads.most_pieces) {
  weigh_places(plan);
  if (!instance.is_plain()) {
    weigh_vessels(plan);
  }
  lots_.reserve(plan.entry_count());
  for (const Batch batch : plan) {
    instance.is_plain() ? add_plain(batch) : add_single(batch);
  }
  batches_ += fixed_.batch_count();
  cost_ += instance.cost_of(fixed_);
}

void WorkingPlan::add_plain(const Batch& batch) {
  const bool pure = batch.pieces.size() == 1;
  if (!pure && batch.repeat > kLongestMixedRun) {
    return fixed_.add(batch.pieces, batch.repeat);
  }
  for (BatchCount copy = 0; copy < (pure ? 1 : batch.repeat); ++copy) {
    const LotIndex lot = spare_lot();
    for (const Piece& piece : batch.pieces) {
      add(lot, {piece.order, piece.quantity * (pure ? batch.repeat : 1)});
    }
    rescore(lot, score_of(lots_[lot].state.totals()));
  }
}

void WorkingPlan::add_single(const Batch& batch) {
  const BatchCount fixed =
      batch.repeat > kLongestMixedRun ? batch.repeat - kLongestMixedRun / 2 : 0;
  fixed_.add_batch({batch.pieces, fixed, 0, batch.vessel});
  use_vessel(stock_, batch.vessel, fixed);
  for (const Piece& piece : batch.pieces.first(most_lots_.empty() ? 0 : batch.pieces.size())) {
    most_lots_[piece.order] -= fixed;
  }
  for (BatchCount copy = fixed; copy < batch.repeat; ++copy) {
    const LotIndex lot = spare_lot();
    for (const Piece& piece : batch.pieces) {
      add(lot, piece);
    }
    lots_[lot].state.loads_after({}, trial_);
    rescore(lot, score_in(batch.vessel));
  }
}

void WorkingPlan::weigh_vessels(const Plan& plan) {
  const LoadRules& loads = instance_.loads;
  by_cost_ = all_orders(loads.vessel_count());
  std::ranges::stable_sort(by_cost_, {}, [&](VesselIndex vessel) {
    const VesselType& type = loads.vessels[vessel];
    return std::tuple(type.cost, type.is_counted(), type.capacity);
  });
  Cost dearest = 1;
  for (const VesselType& vessel : loads.vessels) {
    dearest = std::max(dearest, vessel.shadow ? 0 : vessel.cost);
  }
  // A shadow's true cost would drown all else.
  const auto felt = [&](VesselIndex vessel) {
    return static_cast<double>(std::min(loads.vessels[vessel].cost, 4 * dearest));
  };
  double total = 0;
  dimension_weights_.assign(loads.dimensions(), 0);
  for (const Batch batch : plan) {
    const auto repeat = static_cast<double>(std::min(batch.repeat, kLongestMixedRun));
    total += static_cast<double>(batch.repeat) *
             std::min(felt(batch.vessel), static_cast<double>(dearest));
    for (std::size_t dimension = 0; dimension < loads.dimensions(); ++dimension) {
      for (const auto [order, amount] : batch.pieces) {
        const double rate = dimension == 0 ? 1 : loads.limits[dimension - 1][order].estimate();
        dimension_weights_[dimension] +=
            repeat * rate * static_cast<double>(amount) /
            static_cast<double>(std::max<Quantity>(1, loads.capacity_in(dimension, batch.vessel)));
      }
    }
  }
  // With a choice of vessels, costs give the landscape its slope, and their steps must be crossed.
  const bool has_choice = loads.vessel_count() > 1;
  const double usual = std::max(1.0, total / static_cast<double>(plan.batch_count()));
  steps_.resize(loads.vessel_count());
  for (auto vessel = by_cost_.begin(); vessel != by_cost_.end(); ++vessel) {
    const Quantity capacity = loads.vessels[*vessel].capacity;
    Step& step = steps_[*vessel];
    step.saving = step.weight = felt(*vessel) / usual * (has_choice ? 0.6 : 1);
    for (const VesselIndex cheaper : std::span(by_cost_.begin(), vessel)) {
      if (const Quantity shed = capacity - loads.vessels[cheaper].capacity; shed > 0) {
        step.saving = step.weight - steps_[cheaper].weight;
        step.stretch = static_cast<double>(capacity) / static_cast<double>(shed);
      }
    }
  }
  discount_ = has_choice ? 0.6 : 1;
  // A dimension with room to spare in most batches says little about what can be saved.
  const double fullest = std::ranges::max(dimension_weights_);
  double sum = 0;
  for (double& weight : dimension_weights_) {
    sum += weight = std::pow(weight / fullest, 6);
  }
  std::ranges::for_each(dimension_weights_, [&](double& weight) { weight /= sum; });
}

WorkingPlan::Score WorkingPlan::score_in(VesselIndex vessel) const {
  // Small, but enough to undo a cut, a mix of values or a batch that saves nothing.
  constexpr double kPieceEnergy = 0.001;
  constexpr double kValueEnergy = 0.02;
  const double members = trial_.totals.members;
  if (aim_ != Aim::saving) {
    return {1, 1 + members / 1024, vessel};
  }
  const VesselType& type = instance_.loads.vessels[vessel];
  double fill = dimension_weights_[0] * static_cast<double>(trial_.totals.load) /
                static_cast<double>(type.capacity);
  for (std::size_t limit = 0; limit < type.limits.size(); ++limit) {
    fill += dimension_weights_[limit + 1] * static_cast<double>(trial_.shares[limit]) /
            static_cast<double>(type.limits[limit]);
  }
  const double places_taken = members * per_place_;
  const Step& step = steps_[vessel];
  const double spare = (1 - place_weight_) * std::min(1.0, (1 - fill) * step.stretch) +
                       place_weight_ * std::max(1 - places_taken, 0.0);
  return {1,
          step.weight - discount_ * step.saving * spare * spare + cut_energy_ * places_taken +
              kPieceEnergy * (members + 1) + kValueEnergy * trial_.values,
          vessel};
}

bool WorkingPlan::score_after(std::span<const LotIndex> lots,
                              std::span<const std::vector<Piece>> changes,
                              std::span<Score> scores) {
  const auto use = [&](const Score& taken, BatchCount sign) {
    use_vessel(stock_, taken.vessel, sign * taken.batches);
  };
  std::ranges::for_each(lots, [&](LotIndex lot) { use(score(lot), -1); });
  std::size_t done = 0;
  for (; done < lots.size(); ++done) {
    if (!lots_[lots[done]].state.loads_after(
            changes.empty() ? std::span<const Piece>() : changes[done], trial_)) {
      break;
    }
    const auto vessel = std::ranges::find_if(by_cost_, [&](VesselIndex at) {
      return stock_[at] > 0 && trial_.fit(instance_.loads.vessels[at]);
    });
    if (trial_.totals.members > 0 && vessel == by_cost_.end()) {
      break;
    }
    scores[done] = trial_.totals.members > 0 ? score_in(*vessel) : Score{};
    use(scores[done], 1);
  }
  std::ranges::for_each(scores.first(done), [&](const Score& taken) { use(taken, -1); });
  std::ranges::for_each(lots, [&](LotIndex lot) { use(score(lot), 1); });
  return done == lots.size();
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
  // Under other rules the volume alone does not say how many batches there will be.
  volume = instance_.is_plain() ? volume
                                : std::max(volume, 0.9 * static_cast<double>(plan.batch_count()));
  const double pressure = pieces / instance_.orders_per_batch / volume;
  const double scarcity =
      std::clamp((pressure - kPlentyBelow) / (kScarceFrom - kPlentyBelow), 0.0, 1.0);
  place_weight_ = 0.04 + 0.37 * scarcity;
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

void WorkingPlan::rescore(LotIndex lot, const Score& after) {
  assert(after.batches != BatchState::kImpossible);
  if (after.batches == 0 && score(lot).batches > 0) {
    emptied_.push_back(lot);
  }
  if (!instance_.is_plain()) {
    const Score& before = score(lot);
    use_vessel(stock_, before.vessel, -before.batches);
    use_vessel(stock_, after.vessel, after.batches);
    cost_ += after.batches * instance_.cost_of(after.vessel) -
             before.batches * instance_.cost_of(before.vessel);
  }
  batches_ += after.batches - score(lot).batches;
  lots_[lot].score = after;
}

Plan WorkingPlan::plan() const {
  Plan plan = fixed_;
  for (const Lot& lot : lots_) {
    if (instance_.is_plain()) {
      lot.state.lay_out(plan);
    } else {
      plan.add_batch({lot.state.pieces(), lot.score.batches, 0, lot.score.vessel});
    }
  }
  // A clique may fall into groups that need fewer batches than its formula says.
  assert(plan.batch_count() <= batches_);
  return plan;
}

}  // namespace lotpack
