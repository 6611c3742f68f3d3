#include "model/objective.hpp"

#include "model/ledger.hpp"

namespace lotpack {
namespace {

/// Whether the loads at which the vessel's minimum charge ends are whole, at every distance.
bool has_whole_bends(const VesselType& vessel) {
  const Tariff& tariff = vessel.tariff;
  const Cost rate = tariff.per_quantity.share_of(1);
  return rate == 0 || vessel.cost <= tariff.charge(0, 0) ||
         ((vessel.cost - tariff.fixed) % rate == 0 && tariff.per_distance % rate == 0);
}

}  // namespace

Cost batch_cost(const Instance& instance, const Batch& batch) {
  const auto is_priced = [](const DistinctRule& rule) { return rule.price > 0; };
  const VesselType& vessel = instance.loads.vessels[batch.vessel];
  return vessel.tariff.is_flat() && std::ranges::none_of(instance.loads.distinct, is_priced)
             ? vessel.cost
             : batch_cost(instance, batch.vessel, BatchState(instance, batch.pieces).loads());
}

Cost shortfall_cost(const Instance& instance, Quantity amount) {
  const Wide price = Wide{instance.loads.most_real_cost} + 1;
  const Wide cost = amount > 0 ? price + price * amount / instance.capacity : 0;
  return static_cast<Cost>(std::min<Wide>(cost, kQuantityLimit));
}

Cost leaving_cost(const Instance& instance, const Piece& left) {
  const Leaving& leaving = instance.loads.leaving;
  return left.quantity > 0 && leaving.allows(left.order)
             ? leaving.prices[left.order].share_of(left.quantity)
             : shortfall_cost(instance, left.quantity);
}

std::vector<Quantity> left_by(const Instance& instance, const Plan& plan) {
  std::vector<Quantity> left = instance.quantities;
  for (const Batch batch : plan) {
    for (const Piece& piece : batch.pieces) {
      left[piece.order] -= piece.quantity * batch.repeat;
    }
  }
  return left;
}

Cost plan_cost(const Instance& instance, const Plan& plan) {
  if (instance.is_plain()) {
    return plan.batch_count();
  }
  if (instance.loads.may_run_short() || instance.loads.leaving.is_used()) {
    return Ledger(instance, plan).cost();
  }
  Cost cost = 0;
  for (const Batch batch : plan) {
    cost += batch.repeat * batch_cost(instance, batch);
  }
  return cost;
}

/// Once the members of each batch are chosen, the amounts are a flow of least cost. That has a
/// whole optimum if there is one capacity, and the costs bend only at whole amounts.
bool has_whole_optimum(const Instance& instance) {
  const LoadRules& loads = instance.loads;
  bool prices_cuts = false;
  for (const VesselType& vessel : loads.vessels) {
    const Rate& rate = vessel.tariff.per_quantity;
    if (!rate.is_whole_for(vessel.tariff.least_charged)) {
      return false;
    }
    for (OrderIndex order = 0; order < instance.size() && !rate.is_zero(); ++order) {
      const bool is_whole = instance.is_whole(order);
      if (!rate.is_whole_for(is_whole ? instance.quantities[order] : loads.step(order))) {
        return false;
      }
      prices_cuts = prices_cuts || !is_whole;
    }
  }
  for (OrderIndex order = 0; order < loads.leaving.prices.size(); ++order) {
    const Rate& price = loads.leaving.prices[order];
    const bool is_whole = instance.is_whole(order);
    if (!price.is_whole_for(is_whole ? instance.quantities[order] : loads.step(order))) {
      return false;
    }
    prices_cuts = prices_cuts || (!is_whole && !price.is_zero());
  }
  return !prices_cuts || !loads.divisible ||
         (loads.limits.empty() && std::ranges::all_of(loads.vessels, has_whole_bends));
}

}  // namespace lotpack
