// The sets of types within which pricing looks for batches. They are the maximal cliques, or under
// a tariff by distance, where that is less work, one set for each type: it is the batch's farthest,
// and the others are its partners that go no farther.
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
  /// Whether a batch of a set goes as far as the set's farthest.
  bool fix_distances = false;
  std::size_t members = 0;
};

/// For an exact master, which prices far more often, they are fewer. They must not be used if the
/// budget has halted.
PricingSets list_pricing_sets(const PieceTypes& types, bool is_exact, Budget& budget);

}  // namespace lotpack
