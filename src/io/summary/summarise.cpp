#include <algorithm>

#include "io/summary/wording.hpp"
#include "io/write/plan_rows.hpp"
#include "lotpack/summary.hpp"
#include "model/compatibility/partner_index.hpp"
#include "problem/check/bill.hpp"
#include "problem/check/company_counts.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {
namespace {

void keep_if_among_lightest(const Problem& problem, const Plan& plan, std::size_t entry,
                            std::vector<Summary::LightBatch>& lightest) {
  const Batch batch = plan[entry];
  const auto fill_of = [&](const Summary::LightBatch& light) {
    return fullest_share(problem, plan[light.entry]);
  };
  const double fill = fullest_share(problem, batch);
  constexpr std::size_t kMostListed = 5;
  const Quantity load = batch.load();
  for (BatchCount copy = 0; copy < batch.repeat; ++copy) {
    if (lightest.size() == kMostListed) {
      if (fill_of(lightest.back()) <= fill) {
        return;
      }
      lightest.pop_back();
    }
    lightest.insert(std::ranges::upper_bound(lightest, fill, {}, fill_of),
                    {batch.number + copy, load, entry});
  }
}

double limit_fill(const Problem& problem, const Plan& plan, std::size_t limit) {
  double used = 0;
  double room = 0;
  for (const Batch batch : plan) {
    used += io::limit_load(problem, limit, batch) * static_cast<double>(batch.repeat);
    room += problem.limit_of(limit, batch).to_double() * static_cast<double>(batch.repeat);
  }
  return room > 0 ? std::min(1.0, used / room) : 0;
}

/// An order that shares a batch has a partner, so only the others are looked up. Orders of zero
/// are in no batch, and count neither way.
std::vector<OrderIndex> orders_without_partner(const Problem& problem,
                                               const std::vector<bool>& shares) {
  const Compatibility& compatibility = problem.data().residual.compatibility;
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

/// The locked pieces, and those that each order needs even in its largest vessel. Of an order that
/// may be left, it counts what `plan` makes.
Wide pieces_needed_alone(const Problem& problem, const Plan& plan) {
  const ProblemData& data = problem.data();
  const Instance& open = data.residual;
  std::vector<Quantity> amounts = open.quantities;
  if (open.loads.leaving.is_used()) {
    std::vector<Quantity> made(open.size());
    for (const Batch batch : plan) {
      for (const Piece& piece : problem.is_locked(batch) ? batch.pieces.first(0) : batch.pieces) {
        made[piece.order] += piece.quantity * batch.repeat / data.residual_unit();
      }
    }
    for (OrderIndex order = 0; order < open.size(); ++order) {
      amounts[order] = problem.may_leave(order)           ? std::min(amounts[order], made[order])
                       : open.loads.leaving.allows(order) ? 0
                                                          : amounts[order];
    }
  }
  Wide pieces = problem.locked().piece_count();
  for (OrderIndex order = 0; order < open.size(); ++order) {
    Quantity most = 1;
    for (VesselIndex vessel = 0; vessel < open.loads.vessel_count() && most < amounts[order];
         ++vessel) {
      most = std::max(most, open.loads.hold_bound(vessel, order));
    }
    pieces += batches_for(amounts[order], most);
  }
  return pieces;
}

void count_pieces(const Problem& problem, const Result& result, Summary& summary) {
  CheckReport counts;
  company_of(problem.data(), result.plan).measure(counts);
  summary.pieces = counts.pieces;
  summary.mixes = counts.mixes;
  const Wide one_a_batch =
      problem.locked().piece_count() + summary.batches - problem.locked().batch_count();
  summary.pieces_bound =
      std::max({Wide{result.pieces_bound}, one_a_batch, pieces_needed_alone(problem, result.plan)});
}

void list_open_orders(const Problem& problem, const Plan& plan, Summary& summary) {
  summary.open_orders = io::open_pieces(problem, plan);
  summary.left_by_rank.resize(problem.rank_names().size());
  for (const auto& [order, open] : summary.open_orders) {
    summary.open += open;
    if (const Quantity left = open - problem.quantity(order) + problem.least(order); left > 0) {
      summary.left += left;
      if (!summary.left_by_rank.empty()) {
        summary.left_by_rank[problem.rank(order)] += left;
      }
    }
  }
  summary.open_reasons = open_reasons(problem, plan, summary.open_orders);
}

std::vector<Rational> costs_of_vessels(const Problem& problem, const Plan& plan) {
  std::vector<Plan> plans(problem.vessels().size());
  for (const Batch batch : plan) {
    if (!plans.empty()) {
      plans[batch.vessel].add_batch(batch);
    }
  }
  std::vector<Rational> costs(plans.size());
  std::ranges::transform(plans, costs.begin(), [&](const Plan& own) {
    return own.entry_count() == 0 ? 0 : bill_of_batches(problem.data(), own).total();
  });
  return costs;
}

}  // namespace

Summary summarise(const Problem& problem, const Result& result) {
  const Plan& plan = result.plan;
  Summary summary{.batches = plan.batch_count(),
                  .lower_bound = result.lower_bound,
                  .unconsolidated = result.unconsolidated,
                  .saved = result.unconsolidated - plan.batch_count(),
                  .locked = problem.locked().batch_count(),
                  .verdict = io::verdict_on(problem, result)};
  summary.vessel_batches.resize(problem.vessels().size());
  summary.made = problem.data().made.count;
  count_pieces(problem, result, summary);

  std::vector<bool> shares(problem.order_count());
  for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
    const Batch batch = plan[entry];
    summary.planned += Wide{batch.load()} * batch.repeat;
    summary.surplus += Wide{problem.surplus(batch)} * batch.repeat;
    summary.room += Wide{problem.capacity_of(batch)} * batch.repeat;
    if (!summary.vessel_batches.empty()) {
      summary.vessel_batches[batch.vessel] += batch.repeat;
    }
    if (batch.load() < problem.capacity_of(batch) &&
        (problem.limit_names().empty() || fullest_share(problem, batch) < 1)) {
      keep_if_among_lightest(problem, plan, entry, summary.worst_filled);
    }
    if (batch.pieces.size() > 1) {
      summary.shared += batch.repeat;
      for (const Piece& piece : batch.pieces) {
        shares[piece.order] = true;
      }
    }
  }
  if (summary.batches > 0) {
    summary.fill = Rational(summary.planned, summary.room).to_double();
  }
  for (std::size_t limit = 0; limit < problem.limit_names().size(); ++limit) {
    summary.limit_fills.push_back(limit_fill(problem, plan, limit));
  }
  if (problem.has_tolerance() || problem.leaves_orders()) {
    list_open_orders(problem, plan, summary);
  }
  if (result.cost) {
    summary.costs = problem.costs(plan);
    summary.vessel_costs = costs_of_vessels(problem, plan);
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

double fullest_share(const Problem& problem, const Batch& batch) {
  double share =
      static_cast<double>(batch.load()) / static_cast<double>(problem.capacity_of(batch));
  for (std::size_t limit = 0; limit < problem.limit_names().size(); ++limit) {
    share = std::max(
        share, io::limit_load(problem, limit, batch) / problem.limit_of(limit, batch).to_double());
  }
  return share;
}

std::vector<Quantity> open_amounts(const Problem& problem, const Plan& plan) {
  std::vector<Quantity> open(problem.order_count());
  for (OrderIndex order = 0; order < problem.order_count(); ++order) {
    open[order] = problem.quantity(order);
  }
  for (const Batch batch : plan) {
    for (const Piece& piece : batch.pieces) {
      open[piece.order] -= piece.quantity * batch.repeat;
    }
  }
  return open;
}

}  // namespace lotpack
