// Two second aims are reached best by making them rules. The usual search then looks for a plan of
// the same cost under the narrower rules, with all its techniques, and a bound can end the attempt.
#pragma once

#include <cstdint>
#include <span>

#include "solve/aims/draft.hpp"
#include "solve/control.hpp"

namespace lotpack {

/// Tries each draft with every order in its fewest pieces.
void try_without_cuts(std::span<Draft* const> drafts, std::uint64_t seed, Control& control);

/// Bisects on the capacity, for drafts that need no cuts.
void try_lighter_loads(std::span<Draft* const> drafts, std::uint64_t seed, Control& control);

/// How many pieces a plan of this many batches has at least, beyond those that each order needs.
BatchCount needed_cuts(const Instance& instance, BatchCount batches);

}  // namespace lotpack
