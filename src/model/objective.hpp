// The one objective. Every construction, move, crossover and finishing step asks here.
//
//   cost(plan) = the sum of batch_cost over its batches + the price of what it leaves
//
//   batch_cost = max(the vessel's least cost,
//                    fixed + per_quantity * max(load, least_charged) + per_distance * farthest)
//              + for each priced rule, its price * (the distinct values - 1)
//
// The searches rely on two properties. Removing a piece never raises a batch's cost, and no batch
// costs less than its vessel does.
//
// A plan is complete if it leaves only orders that may be left, and keeps the quotas on those.
// Where there may be no such plan (`LoadRules::may_run_short`), each shortfall has a penalty:
//
//   (most_real_cost + 1) * (1 + amount / capacity)
//
// So a bound on complete plans that is above `most_real_cost` proves that there is none.
//
// A rate times an amount is rounded up here. A bound is one on the exact cost of complete plans,
// with any real amounts, and is then rounded up too. So it may pass the exact optimum by less than
// 1, unless `has_whole_optimum`.
#pragma once

#include "model/batch_state.hpp"

namespace lotpack {

/// The part of a batch's cost that depends on its vessel.
inline Cost vessel_charge(const VesselType& vessel, const BatchState::Loads& loads) {
  return vessel.tariff.is_flat()
             ? vessel.cost
             : std::max(vessel.cost, vessel.tariff.charge(loads.totals.load, loads.farthest));
}

/// Of one batch with these loads, which fit the vessel.
inline Cost batch_cost(const Instance& instance, VesselIndex vessel,
                       const BatchState::Loads& loads) {
  Cost cost = vessel_charge(instance.loads.vessels[vessel], loads);
  if (loads.value_prices > 0) {
    cost += loads.value_prices;
    for (const DistinctRule& rule : instance.loads.distinct) {
      cost -= rule.price;
    }
  }
  return cost;
}

/// Of one of these batches.
Cost batch_cost(const Instance& instance, const Batch& batch);

/// The order's price for that amount, or the penalty if it must be planned. 0 unless the amount is
/// positive.
Cost leaving_cost(const Instance& instance, const Piece& left);

/// The penalty for an amount that must be planned and is not, or by which a quota is passed.
Cost shortfall_cost(const Instance& instance, Quantity amount);

/// What `plan` leaves of each order; negative where it makes more.
std::vector<Quantity> left_by(const Instance& instance, const Plan& plan);

Cost plan_cost(const Instance& instance, const Plan& plan);

/// Whether some optimal plan's exact cost is sure to be a whole number.
bool has_whole_optimum(const Instance& instance);

}  // namespace lotpack
