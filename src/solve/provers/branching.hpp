// Branch-and-price (Barnhart et al., 1998) as a technique, on the formulation that suits.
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

/// Whether a simplex can serve the patterns of a plain instance.
bool suits_patterns(const Instance& instance);

/// Over single batches, or for a plain instance over its patterns. Null where the
/// instance is too large. It must outlive the technique.
std::unique_ptr<Technique> make_branching(const Instance& instance, std::uint64_t seed);

/// Whether trees bound an instance with a choice of vessels: its pairs are few, orders are cut, and
/// no count or further capacity would be left out.
bool suits_vessel_trees(const Instance& instance);

/// Over those trees. Null where they do not suit.
std::unique_ptr<Technique> make_vessel_tree_branching(const Instance& instance, std::uint64_t seed);

/// Over the patterns of a plain instance, whatever its size.
std::unique_ptr<Technique> make_pattern_branching(const Instance& instance, std::uint64_t seed);

}  // namespace lotpack
