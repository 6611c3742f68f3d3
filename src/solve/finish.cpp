#include "solve/finish.hpp"

#include <fmt/format.h>

#include <map>
#include <stdexcept>

#include "bound/load_bounds.hpp"
#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "model/numbering.hpp"
#include "model/objective.hpp"
#include "postsolve/fill_room.hpp"
#include "postsolve/final_plan.hpp"
#include "problem/check/bill.hpp"
#include "problem/check/written_batches.hpp"
#include "problem/groups/contraction.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "solve/portfolio/scheduler.hpp"

namespace lotpack {
namespace {

std::map<OrderIndex, Wide> locked_amounts(const ProblemData& data) {
  std::map<OrderIndex, Wide> made;
  for (const Batch batch : data.locked) {
    for (const Piece& piece : batch.pieces) {
      made[piece.order] += Wide{piece.quantity} * batch.repeat;
    }
  }
  return made;
}

/// What every plan pays: for the locked batches, and for what those leave beyond planning.
Rational settled_cost(const ProblemData& data) {
  Bill bill = bill_of_batches(data, data.locked, Side::below);
  std::map<OrderIndex, Wide> made = locked_amounts(data);
  for (const OrderIndex order : data.leaving_offsets.stranded) {
    bill.add_order(order, {made[order], data.scale});
  }
  return bill.total();
}

/// Of each rank, in the problem's unit.
struct LeftByRank {
  std::vector<Wide> in_all;
  /// What every plan leaves.
  std::vector<Wide> stranded;
};

LeftByRank left_by_rank(const Problem& problem, const Plan& plan) {
  const std::size_t ranks = problem.rank_names().size();
  LeftByRank left{std::vector<Wide>(ranks), std::vector<Wide>(ranks)};
  std::vector<Quantity> lacking(problem.order_count());
  for (OrderIndex order = 0; order < lacking.size(); ++order) {
    lacking[order] = problem.least(order);
  }
  for (const Batch batch : plan) {
    for (const Piece& piece : batch.pieces) {
      lacking[piece.order] -= std::min(lacking[piece.order], piece.quantity * batch.repeat);
    }
  }
  for (OrderIndex order = 0; order < lacking.size(); ++order) {
    left.in_all[problem.rank(order)] += lacking[order];
  }
  for (const OrderIndex order : problem.data().leaving_offsets.stranded) {
    left.stranded[problem.rank(order)] += lacking[order];
  }
  return left;
}

void keep_only_settled_bounds(const Problem& problem, Result& result) {
  result.lower_bound = problem.locked().batch_count();
  result.cost_bound = result.cost ? std::optional(settled_cost(problem.data())) : std::nullopt;
}

}  // namespace

Tally tally_of(const Problem& problem, const Plan& plan) {
  const ProblemData& data = problem.data();
  const Rational units =
      money_quotient(bill_of_batches(data, plan).total(), data.loads.cost_unit, Side::below);
  const Wide cost = units.numerator() / units.denominator();
  return {plan.batch_count(), plan.batch_count(), cost, cost};
}

Wide cost_in_units(const Problem& problem, const Plan& plan) {
  const Rational units =
      money_quotient(problem.cost(plan), problem.data().loads.cost_unit, Side::above);
  return (units.numerator() + units.denominator() - 1) / units.denominator();
}

Cost sure_cost(const ProblemData& data, const Component& component) {
  const Instance& instance = component.instance;
  Cost bound = component.bound();
  if (data.leaving_offsets.groups_could_grow && instance.loads.has_min_loads()) {
    bound = std::min(bound, cost_bound(instance, batch_count_bound(instance)).bound());
  }
  return bound - (bound > 0 && !has_whole_optimum(instance) ? 1 : 0);
}

Rational stated_cost(const Problem& problem, Wide cost) {
  const Rational open = money_excess(cost_value(problem, cost),
                                     problem.data().leaving_offsets.overstated_cost, Side::below);
  return money_sum(settled_cost(problem.data()), open, Side::below);
}

std::vector<Wide> stranded_by_rank(const Problem& problem) {
  return left_by_rank(problem, problem.locked()).stranded;
}

Bounds stated_bounds(const Problem& problem, std::span<const Component> components) {
  const ProblemData& data = problem.data();
  const BatchCount locked = problem.locked().batch_count();
  Tally sum = totals(components, {locked, locked});
  for (const Component& component : components) {
    sum.cost_bound -=
        Wide{component.bound() - sure_cost(data, component)} * component.vessels.unit_cost;
  }
  if (!problem.has_costs()) {
    return {std::max(sum.lower_bound, locked + static_cast<BatchCount>(sum.cost_bound)),
            std::nullopt};
  }
  const Rational open = money_excess(cost_value(problem, sum.cost_bound),
                                     data.leaving_offsets.overstated_cost, Side::below);
  // Where each batch costs the same, and nothing else costs anything, the one bound gives the
  // other.
  if (const Rational each = data.loads.fixed_cost_of(0); data.loads.containers.size() == 1 &&
                                                         !data.loads.has_tariffs &&
                                                         !data.costs.has_prices() && each > 0) {
    const Rational batches = money_quotient(open, each, Side::below);
    sum.lower_bound =
        std::max(sum.lower_bound,
                 locked + static_cast<BatchCount>(batches.numerator() / batches.denominator()));
  }
  return {sum.lower_bound, stated_cost(problem, sum.cost_bound)};
}

void state_ranks(const Problem& problem, Result& result, std::uint32_t rank, Wide bound,
                 bool are_proven) {
  const LeavingOffsets& offsets = problem.data().leaving_offsets;
  const auto ranks = static_cast<std::uint32_t>(problem.rank_names().size());
  if (ranks == 0) {
    return;
  }
  const LeftByRank left = left_by_rank(problem, result.plan);
  result.open_rank = 0;
  result.open_bound = 0;
  result.ranks_are_proven = true;
  for (std::uint32_t at = 0; at < ranks; ++at) {
    const Wide open = left.in_all[at] - left.stranded[at];
    const Wide counted = are_proven || at < rank ? open
                         : at == rank            ? bound * problem.data().residual_unit()
                                                 : 0;
    const Wide sure = offsets.groups_could_grow ? 0 : counted - offsets.overstated_amounts[at];
    if (left.in_all[at] > 0 && result.ranks_are_proven) {
      result.open_rank = at;
      result.open_bound = problem.value(left.stranded[at] + std::clamp<Wide>(sure, 0, open));
      result.ranks_are_proven = open == 0 || sure >= open;
    }
    // A plan may then leave no more than this one, and still pass the algorithms' quota.
    if (open > 0 && offsets.overstated_amounts[at] > 0) {
      keep_only_settled_bounds(problem, result);
    }
  }
}

Result checked_result(const Problem& problem, Plan open_plan, const Plan& previous,
                      const Bounds& bounds) {
  open_plan = expanded_plan(problem.data(), std::move(open_plan));
  Result result;
  result.plan = problem.has_tolerance()
                    ? finish_plan(problem, fill_room(problem.data(), open_plan, previous), previous)
                    : finish_plan(problem, open_plan, previous);
  result.lower_bound = bounds.batches;
  result.unconsolidated =
      residual_instance(problem).unconsolidated() + problem.locked().batch_count();
  if (problem.has_costs()) {
    result.cost = problem.cost(result.plan);
    result.cost_bound = bounds.cost.value_or(0);
  }
  const CheckReport report = check(problem, result.plan);
  if (!report.valid() || bounds.batches > result.plan.batch_count() ||
      result.cost_bound > result.cost) {
    throw std::logic_error(
        fmt::format("lotpack's own result failed its check ({}); please report this fault",
                    report.valid() ? "the bound is above the plan" : report.faults[0].message));
  }
  state_ranks(problem, result, 0, 0, false);
  return result;
}

void require_valid(const Problem& problem, const WrittenPlan& plan, std::string_view use) {
  if (const CheckReport report = check(problem, plan); !report.valid()) {
    const Fault& fault = report.faults.front();
    throw InputError(fmt::format(
        "{}{}: {}. Only a valid plan can be {}; `lotpack check` lists every fault.",
        plan.source.empty() ? "the plan" : plan.source,
        fault.line == 0 ? "" : fmt::format(", row {}", fault.line), fault.message, use));
  }
}

Result evaluate(const Problem& problem, const WrittenPlan& plan, const Bounds& bounds) {
  require_valid(problem, plan, "taken");
  const WrittenBatches batches(problem, plan);
  Result result{.plan = sorted_by_number(batches_in_units(problem, batches)),
                .lower_bound = bounds.batches,
                .unconsolidated =
                    residual_instance(problem).unconsolidated() + problem.locked().batch_count()};
  if (result.plan.batch_count() != batches.batch_count() || first_misnumbered(result.plan)) {
    throw InputError(
        fmt::format("the plan is valid, but can only be shown once each batch has a number of its "
                    "own, and each piece is a multiple of {}",
                    problem.format(1)));
  }
  if (problem.has_costs()) {
    result.cost = problem.cost(result.plan);
    result.cost_bound = bounds.cost.value_or(0);
  }
  state_ranks(problem, result, 0, 0, false);
  // The bounds may be those of a plan that leaves less.
  if (!result.ranks_are_proven) {
    keep_only_settled_bounds(problem, result);
  }
  return result;
}

}  // namespace lotpack
