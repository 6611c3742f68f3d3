#pragma once

#include <memory>

#include "solve/portfolio/technique.hpp"

namespace lotpack {

using ProverMaker = std::unique_ptr<Technique> (*)(const Instance&, std::uint64_t seed);

/// Runs the prover on the instance with its alike orders merged, of which it then reports only the
/// bounds. Where there are too few such orders, or dives make good plans, it is the prover itself.
std::unique_ptr<Technique> make_merged_prover(const Instance& instance, std::uint64_t seed,
                                              ProverMaker make);

}  // namespace lotpack
