// Column generation for a bound alone, with the proximal method in place of a simplex: first over
// single batches with cuts, and then over trees, where their edges can be listed. Each stage starts
// from the component's dual weights, so little is lost if the technique is dropped and made again.
#pragma once

#include <memory>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// Null if so, or where `make_branching` does the same as quickly. `instance` must outlive it.
std::unique_ptr<Technique> make_proximal_bound(const Instance& instance, std::uint64_t seed);

}  // namespace lotpack
