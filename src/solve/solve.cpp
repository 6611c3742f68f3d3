#include "lotpack/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "model/crossover.hpp"
#include "postsolve/final_plan.hpp"
#include "postsolve/salvage.hpp"
#include "problem/groups/contraction.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "problem/rounding.hpp"
#include "solve/aims/second_stage.hpp"
#include "solve/default_limit.hpp"
#include "solve/finish.hpp"
#include "solve/goal.hpp"
#include "solve/method_needs.hpp"
#include "solve/open_components.hpp"
#include "solve/opening.hpp"
#include "solve/portfolio/scheduler.hpp"
#include "solve/proof/write_proof.hpp"
#include "solve/quick_bounds.hpp"
#include "solve/ranks.hpp"
#include "solve/reasons/reasons.hpp"
#include "solve/rounded_solve.hpp"
#include "solve/shortage.hpp"
#include "solve/split.hpp"
#include "solve/start_plan.hpp"
#include "util/arithmetic.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

/// Roughly what numbering and checking a plan take.
constexpr double kFinishSecondsPerOrder = 2e-6;
/// And what writing a proof does.
constexpr double kProofShare = 0.03;
constexpr double kProofSecondsPerOrder = 2e-6;
/// The second aims get this share of the limits, or what they would use of it.
constexpr double kSecondShare = 0.08;
constexpr double kSecondSecondsPerOrder = 1e-3;
constexpr Work kSecondWorkPerOrder = 200'000;
/// For `lower_bound`, which must be quick on any size.
constexpr Work kQuickBoundWork = 500 * kWorkPerMillisecond;

/// The components of a problem, with all that is known of them before the search for the cost.
class Opening {
 public:
  /// `ranked` is a plan that says how much of each rank may be left, where there are ranks.
  Opening(const Problem& problem, const Plan& ranked, Control& control) : problem_(problem) {
    const Instance& work = residual_instance(problem);
    if (work.loads.leaving.quotas.empty()) {
      components = make_components(problem, work, control);
      return;
    }
    const Instance& held = held_.emplace(leaving_no_more_than(work, ranked));
    components = make_components(problem, held, control);
    std::vector<std::optional<Plan>> plans = deal_out(ranked, work.size(), components);
    for (std::size_t at = 0; at < plans.size(); ++at) {
      components[at].plan = std::move(plans[at]).value_or(Plan());
      hold_quotas(components[at]);
    }
  }

  /// Unless the ranks are proven, another plan could leave in one component what this one leaves in
  /// another. Their own bounds then do not add up.
  std::span<const Component> bounded(bool ranks_are_proven) {
    const auto has_quotas = [](const Component& component) {
      return !component.instance.loads.leaving.quotas.empty();
    };
    if (ranks_are_proven || !held_ || std::ranges::count_if(components, has_quotas) < 2) {
      return components;
    }
    if (all_.orders.empty()) {
      for (const Component& component : components) {
        all_.orders.insert(all_.orders.end(), component.orders.begin(), component.orders.end());
      }
      all_.instance = held_->subset(all_.orders);
      all_.vessels = presolve(all_.instance, useful_vessels(*held_, all_.orders));
      bound_cheaply(all_);
    }
    return {&all_, 1};
  }
  Bounds bounds(bool ranks_are_proven) {
    return stated_bounds(problem_, bounded(ranks_are_proven));
  }

  std::vector<Component> components;

 private:
  const Problem& problem_;
  std::optional<Instance> held_;
  Component all_;
};

void give_starts(const Problem& problem, const Salvage& kept, const Rational& change_cost,
                 std::span<Component> components) {
  // Under a tolerance, batches are cut back to the least amounts, and grow again at the end.
  const Plan old =
      problem.has_tolerance() ? kept.plan : contracted_plan(problem.data(), kept.unchanged);
  deal_out_start(kept.plan, old, change_cost.to_double() / cost_value(problem, 1).to_double(),
                 residual_instance(problem).size(), components);
}

/// A price on changes may keep more batches than an only vessel can make, since no component sees
/// its count. The cheaper plans then stay.
void keep_old_within_counts(const Problem& problem, std::span<Component> components,
                            std::uint64_t seed, Control& control) {
  std::vector<Plan> cheapest;
  for (const Component& component : components) {
    cheapest.push_back(residual_instance(problem).loads.has_counts() ? component.plan : Plan());
  }
  keep_old_batches(components, seed, control);
  if (has_shortage(problem, components)) {
    for (std::size_t at = 0; at < components.size(); ++at) {
      Component& component = components[at];
      component.plan = best_of_both(component.instance, component.plan, cheapest[at]);
    }
  }
}

/// The valid batches of a written plan, with what saves nothing undone.
Plan tidied(const Problem& problem, const Salvage& kept, Control& control) {
  std::vector<Component> components = Opening(problem, kept.plan, control).components;
  give_starts(problem, kept, 0, components);
  for (Component& component : components) {
    component.start = std::move(component.start).value_or(Plan());
    complete_start(component);
    component.plan = std::move(component.start).value_or(Plan());
    component.start = component.plan;
    component.old = {};
  }
  descend(components, true, control);
  if (has_shortage(problem, components)) {
    throw InputError(
        fmt::format("the plan is valid, but its vessels have no room to round its pieces to "
                    "multiples of {}, so it cannot be tidied; keep it as it is",
                    problem.format(1)));
  }
  return joined_plan(components);
}

/// After a brief search. Its plans may leave orders, and are only for the bounds.
Opening briefly_searched(const Problem& problem, const WrittenPlan* start) {
  SolveOptions options;
  options.work_limit = kQuickBoundWork;
  Control control(options);
  const LoadRules& loads = residual_instance(problem).loads;
  // With few vessels, the plan in hand may be the only one that is known.
  const bool needs_start =
      start != nullptr && (loads.has_counts() || !loads.leaving.quotas.empty());
  const Salvage kept = needs_start ? salvage(problem, *start) : Salvage{};
  Opening opening(problem, kept.plan, control);
  give_starts(problem, kept, 0, opening.components);
  plan_first(opening.components, options.method, control);
  improve_components(opening.components, {}, options.seed, control);
  return opening;
}

/// The same beside a valid plan. A component with no plan has no least cost, and adds nothing.
Opening briefly_bounded(const Problem& problem, const WrittenPlan& plan) {
  Opening opening = briefly_searched(problem, &plan);
  std::erase_if(opening.components,
                [](const Component& component) { return component.lacks_vessels(); });
  return opening;
}

/// Searches for the least cost, and then for the second aims. Returns what ended the first.
StoppedBy search(const Problem& problem, std::span<Component> components,
                 const SolveOptions& options, Control& control) {
  const Tally locked = tally_of(problem, problem.locked());
  const auto orders = static_cast<Work>(residual_instance(problem).size());
  const double share = has_second_aims(components) ? kSecondShare : 0;
  const Control::Reserve reserve{
      std::min(kSecondSecondsPerOrder * static_cast<double>(orders + 100),
               share > 0 ? share * options.time_limit.value_or(kNoTimeLimit) : 0),
      std::min(kSecondWorkPerOrder * (orders + 100),
               static_cast<Work>(share * static_cast<double>(control.work_left())))};
  control.reserve(reserve);
  if (options.start_from) {
    mend_starts(components, options.seed, control);
    control.record(totals(components, locked));
  }
  improve_components(components, locked, options.seed, control);
  const bool finished = std::ranges::all_of(components, &Component::proven);
  const StoppedBy stopped_by = finished ? StoppedBy::finished : control.stop_reason();
  control.resume(reserve);
  if (options.start_from) {
    keep_old_within_counts(problem, components, options.seed, control);
  }
  refine_plans(components, options.seed, control);
  return stopped_by;
}

/// A valid plan may lie beyond what the search plans, as with a group that is enlarged to reach a
/// minimum load. It then stands, if the search has found no other.
bool needs_start_as_it_is(const Problem& problem, const SolveOptions& options,
                          std::span<const Component> components) {
  return options.start_from && has_shortage(problem, components) &&
         check(problem, *options.start_from).valid();
}

/// It holds only where the count of each component is proven.
BatchCount pieces_bound_of(const Problem& problem, std::span<const Component> components) {
  Wide pieces = problem.locked().piece_count();
  for (const Component& component : components) {
    const Instance& instance = component.instance;
    if (!instance.is_plain() || component.cost() != component.bound() ||
        residual_instance(problem).loads.vessel_count() > 1 ||
        residual_instance(problem).loads.leaving.is_used()) {
      return 0;
    }
    pieces += component.needed_cuts;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      pieces += Wide{batches_for(instance.quantities[order], instance.capacity)} *
                instance.aims.pieces_of(order);
    }
  }
  return fits_64_bits(pieces) ? static_cast<BatchCount>(pieces) : 0;
}

BatchCount rounded_lower_bound(const Problem& problem) {
  SolveOptions options;
  options.work_limit = kQuickBoundWork;
  return solve_rounded(problem, options).lower_bound;
}

void require_solvable(const Problem& problem) {
  if (!problem.data().why_no_solve.empty()) {
    throw InputError(problem.data().why_no_solve, {"limit"});
  }
}

void require_valid_change_cost(const SolveOptions& options) {
  const std::string_view fault =
      options.change_cost < 0               ? "is negative; it must be 0 or more"
      : options.change_cost == 0            ? ""
      : !options.start_from                 ? "prices changes to a plan; give --start-from too"
      : options.method != Method::automatic ? "needs the search; leave out --method"
                                            : "";
  if (!fault.empty()) {
    throw InputError(fmt::format("--change-cost {}", fault), {"change-cost"});
  }
}

}  // namespace

Result solve(const Problem& problem, const SolveOptions& options) {
  require_valid_change_cost(options);
  require_solvable(problem);
  return is_rounded(problem) ? solve_rounded(problem, options)
                             : solve_until(problem, options, goal_of_gap(options.gap));
}

Result solve_until(const Problem& problem, const SolveOptions& options, Goal goal) {
  Control control(options, std::move(goal));
  const Instance& work = residual_instance(problem);
  if (work.is_plain()) {
    require_method_applies(options.method, problem, work);
  }
  if (problem.has_costs()) {
    control.report_costs(cost_value(problem, 1).to_double());
  }
  const bool has_load_rules = !work.is_plain() || problem.has_tolerance();
  control.reserve({(has_load_rules ? 3 : 1) * kFinishSecondsPerOrder * work.size()});

  if (options.proof && options.time_limit && *options.time_limit < kNoTimeLimit) {
    control.reserve({kProofShare * *options.time_limit + kProofSecondsPerOrder * work.size()});
  }

  const bool searches = options.method == Method::automatic;
  const Salvage kept = options.start_from ? salvage(problem, *options.start_from) : Salvage{};
  const SettledRanks ranks = searches && !work.loads.leaving.quotas.empty()
                                 ? settle_ranks(problem, kept.plan, options.seed, control)
                                 : SettledRanks{};
  Opening opening(problem, ranks.plan, control);
  std::vector<Component>& components = opening.components;
  for (const Component& component : components) {
    if (!work.is_plain()) {
      require_method_applies(options.method, problem, component.instance);
    }
  }
  if (options.start_from) {
    give_starts(problem, kept, options.change_cost, components);
  }
  plan_first(components, options.method, control);
  refuse_proven_shortage(problem, components);
  const Tally locked = tally_of(problem, problem.locked());
  control.record(totals(components, locked));

  StoppedBy stopped_by = StoppedBy::finished;
  if (searches) {
    stopped_by = search(problem, components, options, control);
  } else {
    control.resume({});
    for (Component& component : components) {
      if (component.start) {
        component.plan = partition_crossover(component.instance, *component.start, component.plan);
      }
    }
  }
  if (!searches || options.start_from) {
    descend(components, false, control);
  }
  if (stopped_by == StoppedBy::finished && !ranks.are_proven) {
    stopped_by = options.stop.stop_requested() ? StoppedBy::interrupt : ranks.stopped_by;
  }

  const Tally bounds = totals(components, locked);
  Result result;
  if (needs_start_as_it_is(problem, options, components)) {
    std::erase_if(components, [](const Component& component) { return component.lacks_vessels(); });
    result = evaluate(problem, options.start_from.value_or(WrittenPlan()), opening.bounds(false));
  } else {
    refuse_shortage(problem, components);
    result = checked_result(problem, joined_plan(components), kept.unchanged,
                            opening.bounds(ranks.are_proven));
    state_ranks(problem, result, ranks.open_rank, ranks.open_bound, ranks.are_proven);
    result.pieces_bound = pieces_bound_of(problem, components);
    result.why_not_fewer = reasons_for_bound(problem, components, result);
  }
  if (options.proof) {
    write_proof(problem, opening.bounded(ranks.are_proven), control, result);
  }
  result.method = options.method;
  result.stopped_by = stopped_by;
  describe_open_components(problem, components, result);
  if (!problem.data().is_order_limit_stated) {
    result.saved_without_order_limit = saving_without_order_limit(components);
  }
  if (!searches) {
    result.constructed = locked.batches;
    for (const Component& component : components) {
      *result.constructed += component.constructed;
    }
  }
  if (options.start_from) {
    result.changed = count_changed(problem, *options.start_from, result.plan);
  }
  result.work = control.work();
  result.history = control.close(
      {result.plan.batch_count(), result.lower_bound,
       problem.has_costs() ? cost_in_units(problem, result.plan) : result.plan.batch_count(),
       bounds.cost_bound});
  result.seconds = control.seconds();
  return result;
}

BatchCount lower_bound(const Problem& problem) {
  if (is_rounded(problem)) {
    return rounded_lower_bound(problem);
  }
  const std::vector<Component> components = briefly_searched(problem, nullptr).components;
  refuse_proven_shortage(problem, components);
  return totals(components, tally_of(problem, problem.locked())).lower_bound;
}

Bounds lower_bounds(const Problem& problem, const WrittenPlan& plan) {
  if (is_rounded(problem)) {
    return {rounded_lower_bound(problem), std::nullopt};
  }
  return briefly_bounded(problem, plan).bounds(false);
}

Result evaluate_with_bounds(const Problem& problem, const WrittenPlan& plan) {
  if (is_rounded(problem)) {
    return evaluate(problem, plan, lower_bounds(problem, plan));
  }
  Opening opening = briefly_bounded(problem, plan);
  Result result = evaluate(problem, plan, opening.bounds(false));
  result.why_not_fewer = reasons_for_bound(problem, opening.bounded(false), result);
  return result;
}

Bounds lower_bounds(const Problem& problem, const WrittenPlan& plan,
                    const std::optional<Rational>& proven) {
  if (proven && !problem.has_costs()) {
    return {static_cast<BatchCount>(proven->numerator() / proven->denominator()), std::nullopt};
  }
  const Bounds quick = lower_bounds(problem, plan);
  return {quick.batches, proven ? proven : quick.cost};
}

Result tidy(const Problem& problem, const WrittenPlan& plan) {
  const SolveOptions options;
  Control clock(options);
  require_valid(problem, plan, "tidied");
  require_solvable(problem);
  if (is_rounded(problem)) {
    return tidy_rounded(problem, plan);
  }
  const Salvage kept = salvage(problem, plan);
  Opening opening = briefly_bounded(problem, plan);
  Result result =
      checked_result(problem, tidied(problem, kept, clock), kept.unchanged, opening.bounds(false));
  result.why_not_fewer = reasons_for_bound(problem, opening.bounded(false), result);
  result.changed = count_changed(problem, plan, result.plan);
  result.seconds = clock.seconds();
  return result;
}

}  // namespace lotpack
