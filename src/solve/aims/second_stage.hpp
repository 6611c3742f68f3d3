// The second stage of the search: at no more cost, it seeks the other aims of model/merit.hpp. It
// goes in rounds of rising length, so a limit that ends it finds every component served. Its work
// is capped for each order, so after a proof it ends by itself.
#pragma once

#include <cstdint>
#include <span>

#include "solve/component.hpp"
#include "solve/control.hpp"

namespace lotpack {

/// Whether the stage may have anything to do, so that limits should leave time for it.
bool has_second_aims(std::span<const Component> components);

/// Before the search for the least cost: mends each starting plan towards its bound.
void mend_starts(std::span<Component> components, std::uint64_t seed, Control& control);

/// The first of the second aims: chooses between the best plan and the mended start, and brings
/// old batches back. Under a price on changes, the cost may rise.
void keep_old_batches(std::span<Component> components, std::uint64_t seed, Control& control);

/// The other aims, on the batches that are new or have changed.
void refine_plans(std::span<Component> components, std::uint64_t seed, Control& control);

/// Only moves that each gain something, so that no batch changes in vain: for less surplus, and
/// with `all_aims` for fewer mixes and pieces, and for even loads.
void descend(std::span<Component> components, bool all_aims, Control& control);

}  // namespace lotpack
