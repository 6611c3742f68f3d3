#include "solve/opening.hpp"

#include <cassert>

#include "bound/cheap_bounds.hpp"
#include "bound/load_bounds.hpp"
#include "bound/verified_bound.hpp"
#include "model/crossover.hpp"
#include "model/size_limits.hpp"
#include "postsolve/tidy.hpp"
#include "problem/problem_data.hpp"
#include "search/exact/support_search.hpp"
#include "solve/first_plan.hpp"
#include "solve/split.hpp"
#include "solve/start_plan.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// Under a tolerance the orders can grow by their share, which saves that much of a minimum fill.
std::vector<double> fills_of_vessels(const ProblemData& data) {
  double least = 0;
  double most = 0;
  for (OrderIndex order = 0; order < data.residual.size() && data.loads.has_tolerance(); ++order) {
    least += static_cast<double>(data.residual.quantities[data.by_id[order]]);
    most += static_cast<double>(data.open_quantities[data.by_id[order]]);
  }
  std::vector<double> fills;
  fills.reserve(data.loads.containers.size());
  for (const StatedLoads::Container& container : data.loads.containers) {
    fills.push_back(static_cast<double>(container.min_fill) /
                    static_cast<double>(data.residual_unit()) * (most > 0 ? least / most : 1));
  }
  return fills;
}

/// A rate sheet leaves thousands of tiny components just above their cheap bounds. The complete
/// search settles most of them in less time than it takes to set up any other technique.
void search_if_tiny(Component& component, const Budget& whole) {
  constexpr Work kWork = 10'000;
  const Instance& instance = component.instance;
  if (instance.size() > size_limits().most_orders_to_search_at_once ||
      !SupportSearch::suits(instance) || instance.loads.has_flat_costs() || component.proven() ||
      whole.halted()) {
    return;
  }
  SupportSearch search(instance);
  Budget budget(kWork);
  if (const std::optional<Plan> plan = search.run(component.cost(), budget)) {
    component.plan = partition_crossover(instance, component.plan, *plan);
    component.plan_by = "supports";
  }
  if (const Certificate proof(search.proof(component.cost())); proof.bound() > component.bound()) {
    assert(is_borne_out(instance, proof));
    component.proof.raise_to(proof);
    component.bound_by = "supports";
  }
}

void plan_lone(Component& lone, Method method) {
  const Instance& instance = lone.instance;
  const bool is_flat = instance.loads.has_flat_costs() && !instance.loads.has_min_loads();
  Plan plan = is_flat ? unconsolidated_plan(instance) : first_plan(method, instance).plan;
  lone.constructed = plan.batch_count();
  lone.plan = lone.plan.entry_count() > 0 ? partition_crossover(instance, plan, lone.plan)
                                          : std::move(plan);
  if (instance.is_plain()) {
    lone.proof = Certificate(Certificate::Volumes{
        lone.constructed, Certificate::Volumes::Cause::incompatible, all_orders(instance.size())});
  } else {
    bound_cheaply(lone);
  }
  adopt_start(lone);
}

}  // namespace

std::vector<Component> make_components(const Problem& problem, const Instance& work,
                                       Control& control) {
  std::vector<Component> components = split_problem(problem, work);
  const std::vector<double> fills =
      problem.has_min_fill() ? fills_of_vessels(problem.data()) : std::vector<double>();
  control.for_each_unwatched(components.size(), [&](std::size_t at) {
    Component& component = components[at];
    component.instance = work.subset(component.orders);
    component.vessels = presolve(component.instance, component.vessels.originals);
    if (!fills.empty()) {
      component.instance.aims.fills = gather(fills, component.vessels.originals);
    }
  });
  return components;
}

void bound_cheaply(Component& component, Cost known) {
  const Instance& instance = component.instance;
  if (instance.is_plain()) {
    component.proof = component.cheap_count = cheap_bound(instance, known);
  } else {
    component.cheap_count = batch_count_bound(instance);
    component.cheap_batch_bound = component.cheap_count.bound();
    component.proof = cost_bound(instance, component.cheap_count);
  }
  assert(is_borne_out(instance, component.proof));
}

void plan_first(std::span<Component> components, Method method, Control& control) {
  std::size_t orders = 0;
  for (const Component& component : components) {
    orders += component.instance.size();
  }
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
      return plan_lone(component, method);
    }
    Construction first = first_plan(method, component.instance, budget);
    component.plan =
        component.plan.entry_count() == 0
            ? std::move(first.plan)
            : partition_crossover(component.instance, tidy_plan(component.instance, component.plan),
                                  first.plan);
    component.constructed = first.constructed;
    const Cost cost = component.cost();
    if ((method == Method::automatic || method == Method::matching) &&
        is_matching_problem(component.instance)) {
      component.proof = Certificate(Certificate::Exhausted{cost});
    } else if (!apart || at > 0) {
      bound_cheaply(component, cost);
    }
    adopt_start(component);
    if (component.cost() < cost) {
      component.plan_by = "starting plan";
    } else if (method != Method::automatic) {
      component.plan_by = to_string(method);
    }
    if (method == Method::automatic && (!apart || at > 0)) {
      search_if_tiny(component, budget);
    }
  };
  const std::size_t tasks = components.size() + (apart ? 1 : 0);
  may_halt ? control.for_each(tasks, plan) : control.for_each_unwatched(tasks, plan);
}

}  // namespace lotpack
