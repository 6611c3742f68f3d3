// The sets of types within which pricing looks for batches. They are the maximal cliques, or where
// that is less work, one set for each type: it is the batch's anchor, and the others are its
// partners that go no farther. That pays under a tariff by distance, and for small batches, each
// of which lies in many cliques.
#pragma once

#include "bound/maximal_cliques.hpp"
#include "colgen/batches/piece_types.hpp"

namespace lotpack {

struct PricingSets {
  /// Every batch lies in one of them, and has all of its bits of novelty there.
  std::vector<OrderSet> sets;
  std::vector<std::vector<std::uint16_t>> novelty;
  /// Whether all members of a set are compatible.
  bool are_cliques = true;
  /// Whether each batch of a set has its anchor, and so goes as far as the set's farthest.
  bool are_anchored = false;
  std::size_t members = 0;
};

/// Whether there are so few places that a search can go through all batches.
inline bool has_small_batches(const Instance& instance) { return instance.orders_per_batch <= 3; }

/// For an exact master, which prices far more often, they are fewer. They must not be used if the
/// budget has halted.
PricingSets list_pricing_sets(const PieceTypes& types, bool is_exact, Budget& budget);

}  // namespace lotpack
