// Chooses the part of a packing that a dive packs again.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "colgen/pricing/group_finder.hpp"

namespace lotpack {

struct Neighbourhood {
  std::vector<Group> kept;
  std::vector<Group> freed;
  /// The orders of the freed groups, and some that were alone.
  Demand demand;
};

/// Frees about `size` orders. It starts from groups that make a loss at `prices`, since only they
/// leave something to gain, and spreads to their partners.
Neighbourhood free_neighbourhood(const OrderTypes& types, std::span<const Group> packing,
                                 std::span<const double> prices, const GroupFinder& finder,
                                 std::size_t size, Random& random);

}  // namespace lotpack
