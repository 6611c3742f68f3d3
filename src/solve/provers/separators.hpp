#pragma once

#include <memory>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// What the search for a separator rounds up in each part.
enum class SeparatorWeights : std::uint8_t { volumes, of_turn };

/// Only proves a bound. Null unless the graph is sparse. `instance` must outlive the technique.
std::unique_ptr<Technique> make_separators(const Instance& instance, SeparatorWeights weights,
                                           std::uint64_t seed);

}  // namespace lotpack
