// Large neighbourhood search for a starting plan whose batches should stay. It solves a few
// neighbouring groups at a time as an instance of their own, from those with the most waste, and
// changes them only where that saves something.
#pragma once

#include <memory>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// `instance` must outlive the technique.
std::unique_ptr<Technique> make_start_repair(const Instance& instance, std::uint64_t seed);

}  // namespace lotpack
