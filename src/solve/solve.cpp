#include "lotpack/solve.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "bound/cheap_bounds.hpp"
#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "model/compatibility/components.hpp"
#include "model/crossover.hpp"
#include "postsolve/final_plan.hpp"
#include "postsolve/salvage.hpp"
#include "postsolve/tidy.hpp"
#include "problem/residual.hpp"
#include "problem/rounding.hpp"
#include "solve/first_plan.hpp"
#include "solve/goal.hpp"
#include "solve/open_components.hpp"
#include "solve/portfolio/scheduler.hpp"
#include "solve/rounded_solve.hpp"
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
/// For `lower_bound`, which must be quick on any size.
constexpr Work kQuickBoundWork = 500 * kWorkPerMillisecond;

/// The connected components, largest first, and then one that holds every order that cannot share.
std::vector<Component> split_problem(const Problem& problem) {
  const Instance& work = residual_instance(problem);
  Components split;
  std::ranges::copy_if(orders_by_id(problem), std::back_inserter(split.lone),
                       [&](OrderIndex order) { return work.quantities[order] > 0; });
  if (work.orders_per_batch > 1) {
    split = find_components(work.compatibility, split.lone);
  }
  std::ranges::stable_sort(split.connected, std::greater{}, &std::vector<OrderIndex>::size);
  std::vector<Component> components(split.connected.size() + 1);
  for (std::size_t at = 0; at < split.connected.size(); ++at) {
    components[at].orders = std::move(split.connected[at]);
  }
  components.back().orders = std::move(split.lone);
  return components;
}

/// Gives each component its instance, its first plan and its cheap bound.
void plan_first(std::span<Component> components, const Instance& work, Method method,
                Control& control) {
  control.for_each_unwatched(components.size(), [&](std::size_t at) {
    components[at].instance = work.subset(components[at].orders);
  });
  Component& lone = components.back();
  lone.plan = unconsolidated_plan(lone.instance);
  lone.constructed = lone.bound = lone.plan.batch_count();
  adopt_start(lone);

  // The largest component may be most of the work, so its bound takes the lone orders' task.
  Component& largest = components.front();
  const bool apart = &largest != &lone && !is_matching_problem(largest.instance);
  control.for_each_unwatched(components.size(), [&](std::size_t at) {
    Component& component = components[at];
    if (&component == &lone) {
      if (apart) {
        largest.bound = cheap_bound(largest.instance);
      }
      return;
    }
    Construction first = first_plan(method, component.instance);
    const BatchCount count = first.plan.batch_count();
    const bool matched = method == Method::automatic || method == Method::matching;
    component.plan = std::move(first.plan);
    component.constructed = first.constructed;
    if (!apart || &component != &largest) {
      const bool exact = matched && is_matching_problem(component.instance);
      component.bound = exact ? count : cheap_bound(component.instance, count);
    }
    adopt_start(component);
    if (component.plan.batch_count() < count) {
      component.plan_by = "starting plan";
    } else if (method != Method::automatic) {
      component.plan_by = to_string(method);
    }
  });
}

void polish(Component& component, Method method, const Budget& budget) {
  const BatchCount count = component.plan.batch_count();
  if (method == Method::automatic) {
    component.plan = simplify_plan(component.instance, component.plan, budget);
  }
  if (component.start) {
    component.plan =
        partition_crossover(component.instance.size(), *component.start, component.plan);
  }
  if (component.plan.batch_count() < count) {
    component.plan_by = "tidying";
  }
}

Plan joined_plan(std::span<const Component> components) {
  Plan plan;
  for (const Component& component : components) {
    add_renumbered(plan, component.plan, component.orders);
  }
  return plan;
}

Result checked_result(const Problem& problem, const Plan& open_plan, const Plan& previous,
                      BatchCount bound) {
  Result result;
  result.plan = finish_plan(problem, open_plan, previous);
  result.lower_bound = bound;
  result.unconsolidated =
      residual_instance(problem).unconsolidated() + problem.locked().batch_count();
  const CheckReport report = check(problem, result.plan);
  if (!report.valid() || bound > result.plan.batch_count()) {
    throw std::logic_error(
        fmt::format("lotpack's own result failed its check ({}); please report this fault",
                    report.valid() ? "the bound is above the plan" : report.faults[0].message));
  }
  return result;
}

}  // namespace

Result solve(const Problem& problem, const SolveOptions& options) {
  return is_rounded(problem) ? solve_rounded(problem, options)
                             : solve_until(problem, options, goal_of_gap(options.gap));
}

Result solve_until(const Problem& problem, const SolveOptions& options, Goal goal) {
  Control control(options, std::move(goal));
  const Instance& work = residual_instance(problem);
  const BatchCount locked = problem.locked().batch_count();
  require_method_applies(options.method, problem);
  const double polish_seconds = std::min(kPolishSecondsPerOrder * work.size(),
                                         kPolishShare * options.time_limit.value_or(kNoTimeLimit));
  control.reserve(kFinishSecondsPerOrder * work.size() + polish_seconds);

  std::vector<Component> components = split_problem(problem);
  const Salvage kept = options.start_from ? salvage(problem, *options.start_from) : Salvage{};
  if (options.start_from) {
    deal_out_start(kept.plan, work.size(), components);
  }
  plan_first(components, work, options.method, control);
  const Progress first = totals(components, locked);
  control.record(first.batches, first.lower_bound);

  const bool searches = options.method == Method::automatic;
  if (searches) {
    improve_components(components, locked, options.seed, control);
  }
  const bool finished = !searches || std::ranges::all_of(components, &Component::proven);
  const StoppedBy stopped_by = finished ? StoppedBy::finished : control.stop_reason();
  control.resume(polish_seconds);
  control.for_each(components.size(), [&](std::size_t at) {
    const Work most = kPolishWork + kPolishWorkPerOrder * components[at].instance.size();
    polish(components[at], options.method, control.budget(most));
  });

  Result result = checked_result(problem, joined_plan(components), kept.unchanged,
                                 totals(components, locked).lower_bound);
  result.method = options.method;
  result.stopped_by = stopped_by;
  describe_open_components(problem, components, result);
  if (!searches) {
    result.constructed = locked;
    for (const Component& component : components) {
      *result.constructed += component.constructed;
    }
  }
  if (options.start_from) {
    result.changed = count_changed(problem, *options.start_from, result.plan);
  }
  result.work = control.work();
  result.history = control.close(result.plan.batch_count(), result.lower_bound);
  result.seconds = control.seconds();
  return result;
}

BatchCount lower_bound(const Problem& problem) {
  SolveOptions options;
  options.work_limit = kQuickBoundWork;
  return solve(problem, options).lower_bound;
}

Result tidy(const Problem& problem, const WrittenPlan& plan) {
  const SolveOptions options;
  const Control clock(options);
  if (const CheckReport report = check(problem, plan); !report.valid()) {
    const Fault& fault = report.faults.front();
    throw InputError(
        fmt::format("{}{}: {}. Only a valid plan can be tidied; `lotpack check` lists every fault.",
                    plan.source.empty() ? "the plan" : plan.source,
                    fault.line == 0 ? "" : fmt::format(", row {}", fault.line), fault.message));
  }
  if (is_rounded(problem)) {
    return tidy_rounded(problem, plan);
  }
  const Salvage kept = salvage(problem, plan);
  Result result = checked_result(problem, simplify_plan(residual_instance(problem), kept.plan),
                                 kept.unchanged, lower_bound(problem));
  result.changed = count_changed(problem, plan, result.plan);
  result.seconds = clock.seconds();
  return result;
}

}  // namespace lotpack
