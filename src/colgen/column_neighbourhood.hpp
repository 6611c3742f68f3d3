// Chooses the part of a packing that a dive packs again.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "colgen/pricing/heuristic_pricer.hpp"

namespace lotpack {

struct Neighbourhood {
  std::vector<Pattern> kept;
  std::vector<Pattern> freed;
  /// The orders of the freed patterns, and some that were alone.
  Demand demand;
};

/// Frees about `size` orders. It starts from patterns with a negative reduced cost at `duals`,
/// since only they leave something to gain, and spreads to their partners.
Neighbourhood free_neighbourhood(const OrderTypes& types, std::span<const Pattern> packing,
                                 std::span<const double> duals, const HeuristicPricer& heuristic,
                                 std::size_t size, Random& random);

}  // namespace lotpack
