// Column generation for a bound alone, with the proximal method in place of a simplex. Heuristic
// pricing shows what there is to gain, and exact pricing on ever finer grids proves it.
#pragma once

#include <memory>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// Column generation with no simplex, for a bound alone. Null where `make_columns` is as quick, or
/// the instance is too large. `instance` must outlive it.
std::unique_ptr<Technique> make_proximal_bound(const Instance& instance, std::uint64_t seed);

}  // namespace lotpack
