#include "colgen/patterns/vessel_trees.hpp"

#include <algorithm>

#include "bound/load_bounds.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {

Instance relax_to_vessels(const Instance& instance) {
  Instance relaxed = relax_to_dimension(instance, 0);
  relaxed.loads.vessels.clear();
  for (const VesselType& vessel : instance.loads.vessels) {
    relaxed.loads.vessels.push_back({.capacity = vessel.capacity, .cost = vessel.cost});
  }
  return relaxed;
}

bool has_only_vessels(const Instance& instance) {
  LoadRules others = instance.loads;
  others.vessels = {{instance.capacity}};
  return instance.loads.vessel_count() > 1 && instance.cuts_freely() && others.are_plain() &&
         instance.loads.has_flat_costs() && !instance.loads.has_counts() &&
         !instance.loads.has_min_loads();
}

Cost dearest_cost(const Instance& instance) {
  return std::ranges::max(instance.loads.vessels, {}, &VesselType::cost).cost;
}

Cost saving_in_vessels(const Instance& instance, const Pattern& pattern) {
  BatchCount apart = 0;
  for (const Pattern::Member& member : pattern.members) {
    apart += batches_for(instance.quantities[member.type], instance.capacity);
  }
  Cost saving = apart * dearest_cost(instance);
  for (const Pattern::VesselUse& use : pattern.vessels) {
    saving -= instance.cost_of(use.vessel);
  }
  return saving;
}

bool pour_into_vessels(const Instance& instance, const Pattern& pattern, Plan* plan) {
  const std::size_t count = pattern.vessels.size();
  std::vector<Quantity> rooms;
  // Each member fills the batches below it and its pure ones, and then the one above it.
  std::vector<std::vector<std::size_t>> targets(pattern.size());
  std::vector<std::size_t> mixed_at(pattern.size(), count);
  for (const auto& [member, vessel, is_pure] : pattern.vessels) {
    targets[is_pure ? member : pattern.members[member].parent].push_back(rooms.size());
    mixed_at[member] = is_pure ? mixed_at[member] : rooms.size();
    rooms.push_back(instance.loads.vessels[vessel].capacity);
  }
  std::vector<std::vector<Piece>> batches(count);
  for (std::uint32_t at = pattern.size(); at-- > 0;) {
    const Pattern::Member& member = pattern.members[at];
    if (at > 0 && mixed_at[member.batch] < count) {
      targets[at].push_back(mixed_at[member.batch]);
    }
    Quantity left = instance.quantities[member.type];
    for (const std::size_t batch : targets[at]) {
      if (const Quantity amount = std::min(left, rooms[batch]); amount > 0) {
        batches[batch].push_back({member.type, amount});
        rooms[batch] -= amount;
        left -= amount;
      }
    }
    if (left > 0) {
      return false;
    }
  }
  for (std::size_t batch = 0; batch < count && plan != nullptr; ++batch) {
    if (!batches[batch].empty()) {
      plan->add_batch({batches[batch], 1, 0, pattern.vessels[batch].vessel});
    }
  }
  return true;
}

Plan plan_in_vessels(const Instance& instance, std::span<const Pattern> patterns) {
  Plan plan;
  std::vector<bool> is_made(instance.size());
  for (const Pattern& pattern : patterns) {
    pour_into_vessels(instance, pattern, &plan);
    for (const Pattern::Member& member : pattern.members) {
      is_made[member.type] = true;
    }
  }
  const std::vector<VesselType>& vessels = instance.loads.vessels;
  const auto largest = static_cast<VesselIndex>(
      std::ranges::max_element(vessels, {}, &VesselType::capacity) - vessels.begin());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    if (!is_made[order]) {
      Pattern alone{{{order}}};
      alone.vessels.assign(
          static_cast<std::size_t>(batches_for(instance.quantities[order], instance.capacity)),
          {0, largest, true});
      pour_into_vessels(instance, alone, &plan);
    }
  }
  return plan;
}

}  // namespace lotpack
