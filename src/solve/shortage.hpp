// What to say where the vessels are too few for the orders that must be planned, or their batches
// stay too light.
#pragma once

#include <span>

#include "lotpack/problem.hpp"
#include "solve/component.hpp"

namespace lotpack {

/// Throws InfeasibleError if the bounds prove that there is no plan.
void refuse_proven_shortage(const Problem& problem, std::span<const Component> components);

/// Whether the plans leave orders that must be planned, or use more vessels than there are.
bool has_shortage(const Problem& problem, std::span<const Component> components);

/// As `refuse_proven_shortage`, or SystemError if the plans have a shortage.
void refuse_shortage(const Problem& problem, std::span<const Component> components);

}  // namespace lotpack
