#include "lotpack/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "bound/cheap_bounds.hpp"
#include "bound/load_bounds.hpp"
#include "lotpack/error.hpp"
#include "model/crossover.hpp"
#include "model/loading/solo.hpp"
#include "model/size_limits.hpp"
#include "postsolve/final_plan.hpp"
#include "postsolve/salvage.hpp"
#include "postsolve/tidy.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "problem/rounding.hpp"
#include "solve/default_limit.hpp"
#include "solve/finish.hpp"
#include "solve/first_plan.hpp"
#include "solve/goal.hpp"
#include "solve/method_needs.hpp"
#include "solve/open_components.hpp"
#include "solve/polish.hpp"
#include "solve/portfolio/scheduler.hpp"
#include "solve/rounded_solve.hpp"
#include "solve/shortage.hpp"
#include "solve/split.hpp"
#include "solve/start_plan.hpp"

namespace lotpack {
namespace {

/// Roughly what numbering and checking a plan take.
constexpr double kFinishSecondsPerOrder = 2e-6;
/// Simplifying the plan takes at most this long for each order, and this share of a time limit.
constexpr double kPolishSecondsPerOrder = 3e-5;
constexpr double kPolishShare = 0.03;
/// And at most this much work, for each component.
constexpr Work kPolishWork = 1000 * kWorkPerMillisecond;
constexpr Work kPolishWorkPerOrder = 300;
/// Under load rules it is a random descent, which takes this many times as long.
constexpr int kSlowerPolish = 10;
/// For `lower_bound`, which must be quick on any size.
constexpr Work kQuickBoundWork = 500 * kWorkPerMillisecond;

void make_instances(std::span<Component> components, const Instance& work, Control& control) {
  control.for_each_unwatched(components.size(), [&](std::size_t at) {
    Component& component = components[at];
    component.instance = work.subset(component.orders);
    component.vessels = presolve(component.instance, component.vessels.originals);
  });
}

/// `known` is the cost of a plan, if there is one.
void bound_cheaply(Component& component, Cost known = -1) {
  const Instance& instance = component.instance;
  if (instance.is_plain()) {
    component.bound = cheap_bound(instance, known);
  } else {
    component.cheap_batch_bound = batch_count_bound(instance);
    component.bound = cost_bound(instance, component.cheap_batch_bound);
  }
}

void plan_lone(Component& lone) {
  const Instance& instance = lone.instance;
  lone.plan = unconsolidated_plan(instance);
  lone.constructed = lone.bound = lone.plan.batch_count();
  if (!instance.is_plain()) {
    bound_cheaply(lone);
  }
  adopt_start(lone);
}

/// Gives each component its first plan and its cheap bound.
void plan_first(std::span<Component> components, Method method, OrderIndex orders,
                Control& control) {
  const bool may_halt =
      method == Method::automatic && orders >= size_limits().fewest_orders_to_halt_first_plans;
  const Budget budget = may_halt ? control.budget(kEndlessWork) : Budget();
  // The largest component may be most of the work, so its bound is a task of its own.
  const bool apart = !components.empty() && !components.front().is_lone &&
                     !is_matching_problem(components.front().instance);
  const Control::Task plan = [&](std::size_t at) {
    if (at == components.size()) {
      return bound_cheaply(components.front());
    }
    Component& component = components[at];
    if (component.is_lone) {
      return plan_lone(component);
    }
    Construction first = first_plan(method, component.instance, budget);
    component.plan = std::move(first.plan);
    component.constructed = first.constructed;
    const Cost cost = component.cost();
    if ((method == Method::automatic || method == Method::matching) &&
        is_matching_problem(component.instance)) {
      component.bound = cost;
    } else if (!apart || at > 0) {
      bound_cheaply(component, cost);
    }
    adopt_start(component);
    if (component.cost() < cost) {
      component.plan_by = "starting plan";
    } else if (method != Method::automatic) {
      component.plan_by = to_string(method);
    }
  };
  const std::size_t tasks = components.size() + (apart ? 1 : 0);
  may_halt ? control.for_each(tasks, plan) : control.for_each_unwatched(tasks, plan);
}

void polish(Component& component, Method method, const Budget& budget) {
  const Cost cost = component.cost();
  if (method == Method::automatic) {
    component.plan =
        polished_plan(component.instance, component.plan, budget, component.start.has_value());
  }
  if (component.start) {
    component.plan = partition_crossover(component.instance, *component.start, component.plan);
  }
  if (component.cost() < cost) {
    component.plan_by = "tidying";
  }
}

/// The valid batches of a written plan, with what saves nothing undone.
Plan simplified(const Problem& problem, const Plan& kept, Control& control) {
  const Instance& work = residual_instance(problem);
  if (work.is_plain() && !problem.has_tolerance()) {
    return simplify_plan(work, kept);
  }
  std::vector<Component> components = split_problem(problem);
  make_instances(components, work, control);
  deal_out_start(kept, work.size(), components);
  for (Component& component : components) {
    component.start = std::move(component.start).value_or(Plan());
    complete_start(component);
    component.plan =
        polished_plan(component.instance, component.start.value_or(Plan()), Budget(), true);
  }
  if (has_shortage(problem, components)) {
    throw InputError(
        fmt::format("the plan is valid, but its vessels have no room to round its pieces to "
                    "multiples of {}, so "
                    "it cannot be tidied; keep it as it is",
                    problem.format(1)));
  }
  return joined_plan(components);
}

/// The components after a brief search. Their plans may leave orders, and are only for the bounds.
std::vector<Component> briefly_searched(const Problem& problem, const WrittenPlan* start) {
  SolveOptions options;
  options.work_limit = kQuickBoundWork;
  Control control(options);
  const Instance& work = residual_instance(problem);
  std::vector<Component> components = split_problem(problem);
  make_instances(components, work, control);
  // With few vessels, the plan in hand may be the only one that is known.
  if (start != nullptr && work.loads.has_counts()) {
    deal_out_start(salvage(problem, *start).plan, work.size(), components);
  }
  plan_first(components, options.method, work.size(), control);
  improve_components(components, {}, options.seed, control);
  return components;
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
  const Tally locked = tally_of(problem, problem.locked());
  if (work.is_plain()) {
    require_method_applies(options.method, problem, work);
  }
  if (problem.has_costs()) {
    control.report_costs(cost_value(problem, 1).to_double());
  }
  const double polish_seconds =
      std::min((work.is_plain() ? 1 : kSlowerPolish) * kPolishSecondsPerOrder * work.size(),
               kPolishShare * options.time_limit.value_or(kNoTimeLimit));
  const bool has_load_rules = !work.is_plain() || problem.has_tolerance();
  control.reserve((has_load_rules ? 3 : 1) * kFinishSecondsPerOrder * work.size() + polish_seconds);

  std::vector<Component> components = split_problem(problem);
  make_instances(components, work, control);
  for (const Component& component : components) {
    if (!work.is_plain()) {
      require_method_applies(options.method, problem, component.instance);
    }
  }
  const Salvage kept = options.start_from ? salvage(problem, *options.start_from) : Salvage{};
  if (options.start_from) {
    deal_out_start(kept.plan, work.size(), components);
  }
  plan_first(components, options.method, work.size(), control);
  refuse_proven_shortage(problem, components);
  control.record(totals(components, locked));

  const bool searches = options.method == Method::automatic;
  if (searches) {
    improve_components(components, locked, options.seed, control);
  }
  const bool finished = !searches || std::ranges::all_of(components, &Component::proven);
  const StoppedBy stopped_by = finished ? StoppedBy::finished : control.stop_reason();
  control.resume(polish_seconds);
  control.for_each(components.size(), [&](std::size_t at) {
    const Work most = kPolishWork + (work.is_plain() ? 1 : kSlowerPolish) * kPolishWorkPerOrder *
                                        components[at].instance.size();
    polish(components[at], options.method, control.budget(most));
  });

  refuse_shortage(problem, components);
  const Tally bounds = totals(components, locked);
  Result result = checked_result(problem, joined_plan(components), kept.unchanged,
                                 stated_bounds(problem, components));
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
  const Tally made = tally_of(problem, result.plan);
  result.history = control.close({made.batches, bounds.lower_bound, made.cost, bounds.cost_bound});
  result.seconds = control.seconds();
  return result;
}

BatchCount lower_bound(const Problem& problem) {
  if (is_rounded(problem)) {
    return rounded_lower_bound(problem);
  }
  const std::vector<Component> components = briefly_searched(problem, nullptr);
  refuse_proven_shortage(problem, components);
  return totals(components, tally_of(problem, problem.locked())).lower_bound;
}

Bounds lower_bounds(const Problem& problem, const WrittenPlan& plan) {
  if (is_rounded(problem)) {
    return {rounded_lower_bound(problem), std::nullopt};
  }
  std::vector<Component> components = briefly_searched(problem, &plan);
  // A component with no plan has no least cost, and adds nothing.
  std::erase_if(components, [](const Component& component) { return component.lacks_vessels(); });
  return stated_bounds(problem, components);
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
  const Bounds bounds = lower_bounds(problem, plan);
  Result result =
      checked_result(problem, simplified(problem, kept.plan, clock), kept.unchanged, bounds);
  result.changed = count_changed(problem, plan, result.plan);
  result.seconds = clock.seconds();
  return result;
}

}  // namespace lotpack
