// Partition crossover (Whitley, Hains and Howe, 2009), for plans. The batches of two plans together
// tie the orders into disjoint sets, and each set can take its batches from either plan.
#pragma once

#include <vector>

#include "model/instance.hpp"
#include "util/disjoint_sets.hpp"

namespace lotpack {

/// Joins the orders of each batch.
void join_batch_mates(const Plan& plan, DisjointSets& sets);

/// Recombines two plans for `order_count` orders. Each set has a `Lead` of the second plan over the
/// first, which gets `add(batch, 1)` for its batches in the first plan and `add(batch, -1)` for
/// those in the second, and then decides by `takes_second()`. Each starts as a copy of `none`.
template <class Lead>
Plan partition_crossover_by(const Lead& none, OrderIndex order_count, const Plan& first,
                            const Plan& second) {
  DisjointSets sets(order_count);
  join_batch_mates(first, sets);
  join_batch_mates(second, sets);
  std::vector<Lead> leads(order_count, none);
  const auto lead_at = [&](const Batch& batch) -> Lead& {
    return leads[sets.find(batch.pieces.front().order)];
  };
  for (const Batch batch : first) {
    lead_at(batch).add(batch, 1);
  }
  for (const Batch batch : second) {
    lead_at(batch).add(batch, -1);
  }
  Plan plan;
  for (const Batch batch : first) {
    plan.add_batch(
        {batch.pieces, lead_at(batch).takes_second() ? 0 : batch.repeat, 0, batch.vessel});
  }
  for (const Batch batch : second) {
    plan.add_batch(
        {batch.pieces, lead_at(batch).takes_second() ? batch.repeat : 0, 0, batch.vessel});
  }
  return plan;
}

/// Each set takes the plan that costs less there, then that with fewer batches, and `preferred` at
/// a tie. Where that would take more vessels than there are, they go to the sets that save most
/// for each. The result costs no more than either plan.
Plan partition_crossover(const Instance& instance, const Plan& preferred, const Plan& other);

}  // namespace lotpack
