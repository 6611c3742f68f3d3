#include <algorithm>

#include "io/summary/wording.hpp"
#include "lotpack/summary.hpp"
#include "model/compatibility/partner_index.hpp"
#include "problem/residual.hpp"

namespace lotpack {
namespace {

void keep_if_among_lightest(std::vector<Summary::LightBatch>& lightest, const Batch& batch,
                            std::size_t entry) {
  constexpr std::size_t kMostListed = 5;
  const Quantity load = batch.load();
  for (BatchCount copy = 0; copy < batch.repeat; ++copy) {
    if (lightest.size() == kMostListed) {
      if (lightest.back().load <= load) {
        return;
      }
      lightest.pop_back();
    }
    lightest.insert(std::ranges::upper_bound(lightest, load, {}, &Summary::LightBatch::load),
                    {batch.number + copy, load, entry});
  }
}

/// An order that shares a batch has a partner, so only the others are looked up. Orders of zero
/// are in no batch, and count neither way.
std::vector<OrderIndex> orders_without_partner(const Problem& problem,
                                               const std::vector<bool>& shares) {
  const Compatibility& compatibility = residual_instance(problem).compatibility;
  std::vector<OrderIndex> lone;
  if (compatibility.is_open()) {
    return lone;
  }
  std::vector<PartnerIndex::Entry> entries;
  for (const OrderIndex order : orders_by_id(problem)) {
    if (problem.quantity(order) > 0) {
      entries.push_back({order, 0});
      if (!shares[order]) {
        lone.push_back(order);
      }
    }
  }
  if (!lone.empty()) {
    const PartnerIndex index(compatibility, problem.order_count(), entries);
    std::erase_if(lone, [&](OrderIndex order) {
      return !index.for_each(order, PartnerIndex::kAnySize, [](OrderIndex) { return false; });
    });
  }
  return lone;
}

}  // namespace

Summary summarise(const Problem& problem, const Result& result) {
  const Plan& plan = result.plan;
  Summary summary{.batches = plan.batch_count(),
                  .lower_bound = result.lower_bound,
                  .unconsolidated = result.unconsolidated,
                  .saved = result.unconsolidated - plan.batch_count(),
                  .locked = problem.locked().batch_count(),
                  .verdict = io::verdict_on(plan.batch_count(), result.lower_bound)};

  std::vector<bool> shares(problem.order_count());
  for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
    const Batch batch = plan[entry];
    summary.planned += Wide{batch.load()} * batch.repeat;
    summary.surplus += Wide{problem.surplus(batch)} * batch.repeat;
    if (batch.load() < problem.capacity()) {
      keep_if_among_lightest(summary.worst_filled, batch, entry);
    }
    if (batch.pieces.size() > 1) {
      summary.shared += batch.repeat;
      for (const Piece& piece : batch.pieces) {
        shares[piece.order] = true;
      }
    }
  }
  if (summary.batches > 0) {
    summary.fill =
        Rational(summary.planned, Wide{summary.batches} * problem.capacity()).to_double();
  }
  if (problem.step() > 0) {
    for (const OrderIndex order : orders_by_id(problem)) {
      if (problem.excess(order) > 0) {
        summary.excess += problem.excess(order);
        summary.rounded_up.push_back(order);
      }
    }
  }
  summary.lone = orders_without_partner(problem, shares);
  return summary;
}

}  // namespace lotpack
