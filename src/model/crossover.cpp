#include "model/crossover.hpp"

#include "model/plan_groups.hpp"

namespace lotpack {

Plan partition_crossover(OrderIndex order_count, const Plan& preferred, const Plan& other) {
  DisjointSets sets(order_count);
  join_batch_mates(preferred, sets);
  join_batch_mates(other, sets);
  std::vector<BatchCount> gains(order_count);
  const auto gain_at = [&](const Batch& batch) -> BatchCount& {
    return gains[sets.find(batch.pieces.front().order)];
  };
  for (const Batch batch : preferred) {
    gain_at(batch) += batch.repeat;
  }
  for (const Batch batch : other) {
    gain_at(batch) -= batch.repeat;
  }
  Plan plan;
  for (const Batch batch : preferred) {
    plan.add(batch.pieces, gain_at(batch) > 0 ? 0 : batch.repeat);
  }
  for (const Batch batch : other) {
    plan.add(batch.pieces, gain_at(batch) > 0 ? batch.repeat : 0);
  }
  return plan;
}

}  // namespace lotpack
