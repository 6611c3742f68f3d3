// A branch-and-bound tree over how many batches each vessel makes. A plan's cost follows from those
// counts alone, and most of the gap of the linear program lies in their being fractions.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/loading/load_rules.hpp"
#include "util/arithmetic.hpp"

namespace lotpack {

struct CountRange {
  BatchCount least = 0;
  BatchCount most = 0;
};

/// What a batch in some vessel costs, and the most that it can be worth at some duals.
struct VesselWorth {
  Cost cost = 0;
  std::int64_t worth = 0;
};

/// No counts within the ranges cost less and are worth `total`: a continuous knapsack, rounded up.
/// With open ranges this is Farley's bound. Nothing if no counts are worth that much.
std::optional<Cost> covering_bound(Wide total, std::span<const VesselWorth> vessels,
                                   std::span<const CountRange> ranges);

class CountTree {
 public:
  struct Node {
    std::vector<CountRange> ranges;
    Cost bound = 0;
    /// The lowest is taken first. It starts at the bound, and rises each time that it is put off.
    Cost rank = 0;
    /// Empty until the program has given whole counts here. Then only a plan can close the node.
    std::vector<BatchCount> whole_counts = {};
  };

  /// Takes the place of all nodes.
  void start(std::vector<CountRange> ranges) { nodes_ = {{std::move(ranges)}}; }
  /// Closes the nodes that cannot beat `best`, and chooses one of the rest, if there is any.
  bool choose(Cost best);
  [[nodiscard]] Node& chosen() { return nodes_.back(); }
  /// Splits the chosen node at the vessel whose count is furthest from a whole number. If all are
  /// whole, they become its `whole_counts`.
  void branch(std::span<const double> counts);
  /// Lets nodes with higher bounds, up to `best`, have their turns before the chosen one.
  void put_off(Cost best);
  /// No plan costs less, if one of the cost `best` is known.
  [[nodiscard]] Cost bound(Cost best) const;

 private:
  std::vector<Node> nodes_{Node{}};
};

}  // namespace lotpack
