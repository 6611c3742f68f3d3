#pragma once

#include <memory>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// Column generation with no simplex, for a bound alone. Null where `make_columns` is as quick, or
/// the instance is too large. `instance` must outlive it.
std::unique_ptr<Technique> make_proximal_bound(const Instance& instance, std::uint64_t seed);

}  // namespace lotpack
