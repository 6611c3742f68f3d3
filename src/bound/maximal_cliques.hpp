// Every batch lies in a maximal clique of the compatibility graph. Under range rules the orders are
// boxes, and a clique is the boxes over one point (Helly), so a sweep lists them. Other graphs take
// the algorithm of Bron and Kerbosch (1973), with Tomita's pivot.
#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "model/instance.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// In rising order.
using OrderSet = std::vector<OrderIndex>;

struct Cliques {
  /// Every set of compatible orders lies in one of these.
  std::vector<OrderSet> sets;
  /// False if there were too many, so that a set may hold orders that are incompatible.
  bool exact = true;
};

/// Nothing if the sets would have more than `most_members` together, or the budget halts.
std::optional<Cliques> maximal_cliques(const Instance& instance, std::size_t most_members,
                                       Budget& budget);

/// The same, but where there are too many it rounds the ranges outwards to ever coarser grids,
/// until few enough sets are left. Nothing only if the budget halts.
std::optional<Cliques> covering_cliques(const Instance& instance, std::size_t most_members,
                                        Budget& budget);

/// Cliques overlap, so a search in each would meet most sets of orders many times. This names, for
/// each member of each clique, which of a few earlier cliques lack it, as bits. A set is new only
/// if its members have all of their clique's bits between them.
std::vector<std::vector<std::uint16_t>> novelty_bits(std::span<const OrderSet> cliques,
                                                     OrderIndex order_count, Budget& budget);

/// For each order, the places of the sets that hold it.
std::vector<std::vector<std::uint32_t>> sets_by_order(std::span<const OrderSet> sets,
                                                      OrderIndex order_count);

}  // namespace lotpack
