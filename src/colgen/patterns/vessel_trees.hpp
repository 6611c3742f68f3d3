// Patterns under a choice of vessels. There the best use of a tree is no longer a greedy one, so a
// pattern names the vessel of each batch, and only the amounts are left to work out.
#pragma once

#include "colgen/patterns/pattern.hpp"

namespace lotpack {

/// For one order. Pricing has a label for each mix of vessels that may make it.
inline constexpr BatchCount kMostBatchesInVesselTrees = 16;

/// The instance with no load rule but its vessels, at their least costs and with no counts. Every
/// plan that makes all orders gives one of it that costs no more.
Instance relax_to_vessels(const Instance& instance);

/// Whether the instance has a choice of vessels, and the same plans and costs as that relaxation.
bool has_only_vessels(const Instance& instance);

Cost dearest_cost(const Instance& instance);

/// Against making each member apart, in batches of the largest capacity at the dearest cost.
Cost saving_in_vessels(const Instance& instance, const Pattern& pattern);

/// Pours the orders into the pattern's vessels from the leaves up, and returns whether all fit. The
/// types are orders of `instance`. The batches are added to `plan` unless it is null.
bool pour_into_vessels(const Instance& instance, const Pattern& pattern, Plan* plan = nullptr);

/// The plan with these patterns, which fit and share no order, and every other order alone.
Plan plan_in_vessels(const Instance& instance, std::span<const Pattern> patterns);

}  // namespace lotpack
