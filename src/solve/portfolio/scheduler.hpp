// Improves the components that have a gap, in rounds. In a round each has one turn, with work in
// proportion to its size, so time moves to those that stay open. Nothing here depends on the clock
// or on the number of threads, until the control says stop.
#pragma once

#include <span>

#include "solve/component.hpp"
#include "solve/control.hpp"

namespace lotpack {

/// Runs until every component is proven, or the control stops it. `locked` counts the batches that
/// belong to no component, for the progress reports.
void improve_components(std::span<Component> components, const Tally& locked, std::uint64_t seed,
                        Control& control);

/// The same for one component, on the calling thread, as one task of a larger search.
void improve_alone(Component& component, std::uint64_t seed, Budget& budget);

/// The batches and the bound of all components together.
Tally totals(std::span<const Component> components, const Tally& locked);

}  // namespace lotpack
