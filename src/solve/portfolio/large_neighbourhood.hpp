// Solves a few neighbouring groups at a time as an instance of their own, starting from those with
// the most waste. It changes a plan only where that saves a batch, which also makes it the first
// technique for a starting plan whose batches should stay.
#pragma once

#include <memory>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// `instance` must outlive the technique.
std::unique_ptr<Technique> make_large_neighbourhood(const Instance& instance, std::uint64_t seed);

}  // namespace lotpack
