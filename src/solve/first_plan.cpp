#include "solve/first_plan.hpp"

#include "bound/cheap_bounds.hpp"
#include "construct/closed_groups.hpp"
#include "construct/greedy.hpp"
#include "construct/halves.hpp"
#include "construct/interval.hpp"
#include "construct/matching_method.hpp"
#include "construct/set_cover.hpp"
#include "construct/sweep/sweep_fit.hpp"
#include "model/clique.hpp"
#include "postsolve/tidy.hpp"

namespace lotpack {
namespace {

void keep_smaller(Plan& best, Plan other) {
  if (other.batch_count() < best.batch_count()) {
    best = std::move(other);
  }
}

/// The best of the constructions that take the orders one by one. None is worse than a guaranteed
/// method that applies.
Plan best_greedy_plan(const Instance& instance, const Budget& budget) {
  if (instance.orders_per_batch == 2 && (instance.cuts_freely() || instance.all_whole())) {
    return construct_matching(instance).plan;
  }
  Plan best = construct_sweep_fit(instance, volume_bound(instance), budget);
  if (instance.orders_per_batch == 2) {
    keep_smaller(best, construct_matching(instance).plan);
  } else if (instance.cuts_freely() && best.batch_count() > volume_bound(instance)) {
    keep_smaller(best, construct_greedy(instance).plan);
    if (is_interval(instance)) {
      keep_smaller(best, construct_interval(instance).plan);
    }
  }
  return best;
}

/// The plan of orders that are all compatible and cut freely, as one group.
Plan clique_plan(const Instance& instance) {
  std::vector<Piece> amounts;
  amounts.reserve(instance.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    amounts.push_back({order, instance.quantities[order]});
  }
  Plan plan;
  lay_out_clique(instance, amounts, plan);
  return plan;
}

/// Groups that are closed by look-up, and a plan for the rest; nothing if that would add no choice.
std::optional<Plan> closed_groups_plan(const Instance& instance, const Budget& budget) {
  const bool one_clique = instance.compatibility.is_open() && instance.cuts_freely();
  auto [plan, orders] = close_groups(instance);
  if (orders.size() == instance.size() && !one_clique) {
    return std::nullopt;
  }
  if (!orders.empty()) {
    const Instance rest = instance.subset(orders);
    Plan rest_plan = one_clique ? clique_plan(rest) : best_greedy_plan(rest, budget);
    if (one_clique && rest_plan.batch_count() > volume_bound(rest)) {
      keep_smaller(rest_plan, best_greedy_plan(rest, budget));
    }
    add_renumbered(plan, rest_plan, orders);
  }
  return std::move(plan);
}

Plan best_start(const Instance& instance, const Budget& budget) {
  if (!instance.is_plain()) {
    return construct_sweep_fit(instance, 0, budget);
  }
  if (instance.orders_per_batch > 2 && instance.orders_per_batch >= instance.size() &&
      instance.cuts_freely() && is_interval(instance)) {
    return construct_interval(instance).plan;
  }
  // The greedy plans cut fewer orders, so they win a tie.
  Plan best = best_greedy_plan(instance, budget);
  if (!budget.halted() && !is_matching_problem(instance) &&
      best.batch_count() > std::max(volume_bound(instance), piece_bound(instance))) {
    if (std::optional<Plan> closed = closed_groups_plan(instance, budget)) {
      keep_smaller(best, std::move(*closed));
    }
  }
  return best;
}

Construction construct_by(Method method, const Instance& instance, const Budget& budget) {
  switch (method) {
    case Method::matching:
      return construct_matching(instance);
    case Method::halves:
      return construct_halves(instance);
    case Method::set_cover:
      return construct_set_cover(instance);
    case Method::greedy:
      return construct_greedy(instance);
    case Method::interval:
      return construct_interval(instance);
    case Method::automatic:
      break;
  }
  Plan plan = best_start(instance, budget);
  const BatchCount count = plan.batch_count();
  return {std::move(plan), count};
}

}  // namespace

Construction first_plan(Method method, const Instance& instance, const Budget& budget) {
  Construction construction = construct_by(method, instance, budget);
  construction.plan = tidy_plan(instance, construction.plan);
  return construction;
}

}  // namespace lotpack
