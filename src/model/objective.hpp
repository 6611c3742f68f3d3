// The one objective. Every construction, move, crossover and finishing step asks here.
//
//   cost(plan) = the sum of batch_cost(vessel, loads) over its batches
//              + the sum of leaving_cost(order, amount) over what it leaves unplanned
//
//   batch_cost(vessel, loads)   = the vessel's cost
//   leaving_cost(order, amount) = (most_real_cost + 1) * (1 + amount / capacity)
//
// The searches rely on two properties. Removing a piece never raises a batch's cost, and no batch
// costs less than its vessel does.
//
// A plan leaves orders only where vessels may run out (`LoadRules::may_leave`). It then costs more
// than `most_real_cost`, for which a complete plan can be had if there is any. So a bound on
// complete plans that is above that cost proves the vessels too few.
#pragma once

#include "model/batch_state.hpp"

namespace lotpack {

/// Of one batch with these loads, which fit the vessel.
inline Cost batch_cost(const Instance& instance, VesselIndex vessel,
                       const BatchState::Loads& /*loads*/) {
  return instance.cost_of(vessel);
}

/// Of one of these batches.
inline Cost batch_cost(const Instance& instance, const Batch& batch) {
  return instance.cost_of(batch.vessel);
}

/// 0 unless `amount` is positive.
Cost leaving_cost(const Instance& instance, const Piece& left);

/// Of a plan whose batches cost `batches`, and which leaves `left` of each order.
Cost total_cost(const Instance& instance, Cost batches, std::span<const Quantity> left);

/// What `plan` leaves of each order; negative where it makes more.
std::vector<Quantity> left_by(const Instance& instance, const Plan& plan);

Cost plan_cost(const Instance& instance, const Plan& plan);

}  // namespace lotpack
