#pragma once

#include <span>

#include "solve/component.hpp"

namespace lotpack {

/// Each component's batches of `plan`, which is one for all `order_count` orders; nothing for a
/// component that has none.
std::vector<std::optional<Plan>> deal_out(const Plan& plan, OrderIndex order_count,
                                          std::span<const Component> components);

/// Gives each component its batches of `kept`, a valid part of a plan, as its `start`. Those in
/// `old` should stay, unless a change saves more than `change_cost`.
void deal_out_start(const Plan& kept, const Plan& old, double change_cost, OrderIndex order_count,
                    std::span<Component> components);

/// Completes the component's start with new batches, and takes it wherever the first plan is no
/// better.
void adopt_start(Component& component);

/// Only completes the start, if there is one.
void complete_start(Component& component);

Plan without_light_batches(const Instance& instance, Plan plan);

/// `partial` without its light batches, and with new ones for what it leaves.
Plan completed_plan(const Instance& instance, Plan partial);

}  // namespace lotpack
