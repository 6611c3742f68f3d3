#include "solve/open_components.hpp"

#include <algorithm>
#include <functional>

#include "problem/residual.hpp"

namespace lotpack {
namespace {

constexpr std::size_t kMostDescribed = 5;
constexpr std::size_t kMostIdsNamed = 5;

OpenComponent description_of(const Problem& problem, const Component& component) {
  OpenComponent open{.orders = component.instance.size(),
                     .batches = component.plan.batch_count(),
                     .lower_bound = component.batch_bound(),
                     .plan_by = std::string(component.plan_by),
                     .bound_by = std::string(component.bound_by)};
  if (problem.has_costs()) {
    open.cost = cost_value(problem, Wide{component.cost()} * component.vessels.unit_cost);
    open.cost_bound = cost_value(problem, Wide{component.bound()} * component.vessels.unit_cost);
  }
  for (std::size_t at = 0; at < std::min(kMostIdsNamed, component.orders.size()); ++at) {
    open.first_ids.emplace_back(problem.id(component.orders[at]));
  }
  // A prover is asked again each time that the component comes back into memory.
  for (const std::string_view prover : component.declined) {
    if (std::ranges::find(open.declined, prover) == open.declined.end()) {
      open.declined.emplace_back(prover);
    }
  }
  return open;
}

}  // namespace

void describe_open_components(const Problem& problem, std::span<const Component> components,
                              Result& result) {
  std::vector<const Component*> open;
  for (const Component& component : components) {
    if (!component.proven()) {
      open.push_back(&component);
      result.declined_components += component.declined.empty() ? 0 : 1;
    }
  }
  std::ranges::stable_sort(open, std::greater{}, [](const Component* component) {
    return Wide{component->cost() - component->bound()} * component->vessels.unit_cost;
  });
  open.resize(std::min(kMostDescribed, open.size()));
  for (const Component* component : open) {
    result.open_components.push_back(description_of(problem, *component));
  }
}

}  // namespace lotpack
