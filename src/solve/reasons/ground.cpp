#include "solve/reasons/ground.hpp"

#include <algorithm>
#include <map>

#include "bound/cheap_bounds.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "solve/finish.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// A certificate on the count of batches, as far as a planner can follow it.
struct PlainArgument {
  BoundReason::Cause cause = BoundReason::Cause::other;
  BatchCount batches = 0;
  std::size_t dimension = 0;
  /// The component's orders that it takes, and the set of each. That is empty for one set.
  std::vector<OrderIndex> orders = {};
  std::vector<std::uint32_t> sets = {};
};

/// `orders` are those that the certificate speaks of. A cheap one has a cover only for whole
/// orders, and another step only for distinct values.
PlainArgument plain_argument(const Certificate& cheap, std::vector<OrderIndex> orders) {
  using enum BoundReason::Cause;
  if (const auto* subset = std::get_if<Certificate::Subset>(cheap.step())) {
    return plain_argument(subset->proofs.front(), gather(orders, subset->orders));
  }
  const auto* volumes = std::get_if<Certificate::Volumes>(cheap.step());
  if (volumes == nullptr) {
    const bool is_cover = std::get_if<Certificate::Cover>(cheap.step()) != nullptr;
    return {cheap.bound() == 0 ? other
            : is_cover         ? large
                               : values,
            cheap.bound(), 0, std::move(orders)};
  }
  PlainArgument argument{volumes->cause == Certificate::Volumes::Cause::places ? places : volume,
                         cheap.bound(), volumes->dimension};
  for (std::size_t at = 0; at < volumes->parts.size(); ++at) {
    if (volumes->parts[at] != Certificate::Cover::kNoPart) {
      argument.orders.push_back(orders[at]);
      argument.sets.push_back(volumes->parts[at]);
    }
  }
  if (volumes->parts.empty()) {
    argument.orders = std::move(orders);
  }
  return argument;
}

PlainArgument plain_argument(const Component& component) {
  std::vector<OrderIndex> orders = all_orders(component.instance.size());
  if (component.is_lone && !component.instance.loads.leaving.is_used()) {
    return {BoundReason::Cause::apart, component.batch_bound(), 0, orders, orders};
  }
  // A matching is proven with no cheap bound.
  const bool is_matching = component.cheap_count.step() == nullptr && component.instance.is_plain();
  return plain_argument(
      is_matching ? cheap_bound(component.instance, component.bound()) : component.cheap_count,
      std::move(orders));
}

std::size_t count_of_sets(const PlainArgument& argument) {
  std::vector<std::uint32_t> sets = argument.sets;
  std::ranges::sort(sets);
  return sets.empty()
             ? 1
             : static_cast<std::size_t>(std::unique(sets.begin(), sets.end()) - sets.begin());
}

/// Presolve has dropped the capacities that cannot bind, so one is known by its numbers.
std::size_t dimension_in(const LoadRules& whole, const Component& component, std::size_t own) {
  const LoadRules& loads = component.instance.loads;
  for (std::size_t limit = 0; own > 0 && limit < whole.limits.size(); ++limit) {
    const auto of_order = [&](OrderIndex order) { return whole.limits[limit][order]; };
    const auto of_vessel = [&](VesselIndex vessel) { return whole.vessels[vessel].limits[limit]; };
    const auto of_own = [&](const VesselType& vessel) { return vessel.limits[own - 1]; };
    if (std::ranges::equal(component.orders, loads.limits[own - 1], {}, of_order) &&
        std::ranges::equal(component.vessels.originals, loads.vessels, {}, of_vessel, of_own)) {
      return limit + 1;
    }
  }
  return 0;
}

void name_cause(const Problem& problem, const Component& component, const PlainArgument& argument,
                Ground& ground) {
  using enum BoundReason::Cause;
  ground.cause = argument.cause;
  ground.shown = argument.batches;
  ground.sets = count_of_sets(argument);
  ground.members = argument.orders.size();
  if (ground.cause != other && ground.sets == ground.members) {
    ground.cause = apart;
  } else if (ground.cause == volume) {
    const std::size_t dimension =
        dimension_in(residual_instance(problem).loads, component, argument.dimension);
    // The places that groups take are a capacity after the stated ones.
    const bool is_stated = dimension <= problem.limit_names().size();
    ground.cause = is_stated ? volume : places;
    ground.dimension = is_stated ? dimension : 0;
  }
}

}  // namespace

void Ground::take_in(const Ground& other) {
  orders.insert(orders.end(), other.orders.begin(), other.orders.end());
  batches += other.batches;
  cost += other.cost;
  if (cause != other.cause || dimension != other.dimension) {
    cause = BoundReason::Cause::other;
    dimension = 0;
  }
  shown += other.shown;
  sets += other.sets;
  members += other.members;
  capacity = std::max(capacity, other.capacity);
  may_leave = may_leave || other.may_leave;
  dearest.insert(dearest.end(), other.dearest.begin(), other.dearest.end());
  keep_dearest(dearest);
}

void add_grounds(const Problem& problem, const Component& component, std::size_t most,
                 std::vector<Ground>& grounds) {
  const ProblemData& data = problem.data();
  const Instance& instance = component.instance;
  const LoadRules& loads = instance.loads;
  const PlainArgument argument = plain_argument(component);
  // The provers' bound is then one on plans with no enlarged group.
  const bool is_too_high = data.leaving_offsets.groups_could_grow && loads.has_min_loads();
  const BatchCount batches = is_too_high ? component.cheap_batch_bound : component.batch_bound();
  Ground ground{.batches = batches,
                .cost = problem.has_costs()
                            ? Wide{sure_cost(data, component)} * component.vessels.unit_cost
                            : batches,
                .capacity = instance.capacity * data.residual_unit(),
                .may_leave = loads.leaving.is_used() && problem.leaves_orders()};
  name_cause(problem, component, argument, ground);
  ground.cause = ground.may_leave ? BoundReason::Cause::other : ground.cause;

  // Only then does the plain argument give the whole bound, from its own orders alone.
  const bool counts_batches =
      loads.vessel_count() == 1 && loads.has_flat_costs() && !loads.leaving.is_used();
  if (!counts_batches || component.bound() != Wide{ground.shown} * instance.cost_of(0)) {
    ground.orders = component.orders;
    ground.dearest = dearest_orders(component);
  } else if (instance.is_plain() && ground.cause == BoundReason::Cause::volume && ground.sets > 1 &&
             ground.sets <= most) {
    std::map<std::uint32_t, std::vector<OrderIndex>> windows;
    for (std::size_t at = 0; at < argument.orders.size(); ++at) {
      windows[argument.sets[at]].push_back(argument.orders[at]);
    }
    for (const auto& [set, orders] : windows) {
      Ground& own = grounds.emplace_back(ground);
      own.orders = gather(component.orders, orders);
      own.batches = volume_bound(instance.subset(orders));
      own.cost = Wide{own.batches} * component.vessels.unit_cost;
      name_cause(problem, component, {ground.cause, own.batches, 0, orders}, own);
    }
    return;
  } else {
    ground.orders = gather(component.orders, argument.orders);
  }
  grounds.push_back(std::move(ground));
}

}  // namespace lotpack
