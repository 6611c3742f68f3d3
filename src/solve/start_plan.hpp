#pragma once

#include <span>

#include "solve/component.hpp"

namespace lotpack {

/// Gives each component its batches of `kept`, a valid part of a plan for all `order_count` orders,
/// as its `start`. A component that has none of them gets no start.
void deal_out_start(const Plan& kept, OrderIndex order_count, std::span<Component> components);

/// Completes the component's start with new batches, and takes it wherever the first plan is no
/// better.
void adopt_start(Component& component);

/// Only completes the start, if there is one.
void complete_start(Component& component);

Plan completed_plan(const Instance& instance, Plan partial);

}  // namespace lotpack
