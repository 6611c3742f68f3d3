// Take some orders away, and the rest fall into connected parts. No batch serves two parts, so
// their volumes, each rounded up to batches, add up to a bound for any k. This search looks for
// small parts, islands, whose last batches have more room than the orders on their shores could
// fill.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/graph.hpp"
#include "model/instance.hpp"
#include "model/random.hpp"

namespace lotpack {

class SeparatorSearch {
 public:
  /// `graph` has every compatible pair of `instance`, which must outlive the search.
  SeparatorSearch(const Instance& instance, Graph graph);

  /// Tries one change, as in annealing at this temperature in batches. Returns the edges it
  /// visited.
  std::int64_t try_move(double temperature, Random& random);
  /// Worked out afresh from the shores, in whole numbers, so it holds whatever the moves did.
  [[nodiscard]] BatchCount bound() const;

 private:
  void grow_island(OrderIndex first, Random& random);
  void evict(OrderIndex order);
  /// These two return the change in the room that no shore can fill.
  double raise(std::span<const OrderIndex> island);
  double sink(std::span<const OrderIndex> island);
  [[nodiscard]] double room_of(std::span<const OrderIndex> island) const;

  const Instance& instance_;
  Graph graph_;
  /// Quantities, in batches.
  std::vector<double> volumes_;
  /// Each island is a ring. Other orders have kNoOrder.
  std::vector<OrderIndex> next_;
  /// How many members of islands each other order is compatible with.
  std::vector<std::uint32_t> shore_;

  /// Of the move in hand.
  std::vector<OrderIndex> raised_;
  std::vector<OrderIndex> sunk_;
  std::vector<std::size_t> sunk_sizes_;
  double gain_ = 0;
  std::int64_t visits_ = 0;
};

}  // namespace lotpack
