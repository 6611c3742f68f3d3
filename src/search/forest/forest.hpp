// A plan as a forest, given by each vertex's parent.
//
// An order pours into the room that its children offer, makes the rest in batches of its own, and
// offers the room in the last of them to its parent. The first vertices are the orders. With k = 2
// they link directly. With a larger k every link passes through a hub: a vertex with no quantity,
// which pools its children's last batches, and whose neighbours are compatible two by two.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

using Vertex = std::uint32_t;
inline constexpr Vertex kNoVertex = std::numeric_limits<Vertex>::max();

inline bool needs_hubs(const Instance& instance) { return instance.orders_per_batch > 2; }

/// Links the orders that `plan` mixes, but for links that would close a cycle. Each tree's root is
/// in its emptiest batch.
std::vector<Vertex> forest_of_plan(const Instance& instance, const Plan& plan);

/// The plan of a forest in which every link carries room enough for a legal piece.
Plan plan_of_forest(const Instance& instance, std::span<const Vertex> parents);

/// Every vertex, each before its parent.
std::vector<Vertex> leaves_first(std::span<const Vertex> parents);

}  // namespace lotpack
