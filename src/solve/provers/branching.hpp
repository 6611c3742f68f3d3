#pragma once

#include <memory>

#include "colgen/batches/piece_types.hpp"
#include "solve/portfolio/technique.hpp"

namespace lotpack {

/// Whether a simplex solves the program over single batches quickly enough to dive and to branch.
bool suits_simplex(const PieceTypes& types);

/// Whether the linear program's batches make good plans: where orders are whole, are made of units,
/// or fill many batches each. Otherwise a plan's amounts matter more than its choice of batches.
bool suits_dives(const Instance& instance);

/// Branch-and-price over single batches, with dives. `instance` must outlive it.
std::unique_ptr<Technique> make_batch_branching(const Instance& instance, std::uint64_t seed);

}  // namespace lotpack
