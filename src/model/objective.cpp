#include "model/objective.hpp"

namespace lotpack {
namespace {

/// Costs stop here, which is above any `most_real_cost`.
Cost capped_cost(Wide cost) { return static_cast<Cost>(std::min<Wide>(cost, kQuantityLimit)); }

}  // namespace

Cost leaving_cost(const Instance& instance, const Piece& left) {
  const Wide price = Wide{instance.loads.most_real_cost} + 1;
  return left.quantity > 0 ? capped_cost(price + price * left.quantity / instance.capacity) : 0;
}

Cost total_cost(const Instance& instance, Cost batches, std::span<const Quantity> left) {
  Wide leaving = 0;
  for (OrderIndex order = 0; order < left.size(); ++order) {
    leaving += leaving_cost(instance, {order, left[order]});
  }
  return leaving > 0 ? capped_cost(batches + leaving) : batches;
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
  Cost cost = 0;
  for (const Batch batch : plan) {
    cost += batch.repeat * batch_cost(instance, batch);
  }
  return instance.loads.may_leave() ? total_cost(instance, cost, left_by(instance, plan)) : cost;
}

}  // namespace lotpack
