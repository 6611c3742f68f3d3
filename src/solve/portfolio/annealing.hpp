// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) as an anytime technique: it cools,
// reheats and cools again, more slowly each time. A large component is cut anew in each turn,
// into regions that anneal in parallel.
#pragma once

#include <memory>

#include "model/instance.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// `instance` must outlive the technique.
std::unique_ptr<Technique> make_batch_annealing(const Instance& instance, std::uint64_t seed);
std::unique_ptr<Technique> make_forest_annealing(const Instance& instance, std::uint64_t seed);

}  // namespace lotpack
