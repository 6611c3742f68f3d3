// The cheapest mix of vessels that holds an amount: a covering knapsack, by branch and bound. It
// begins with the best rate, so its time does not grow with the amount.
#pragma once

#include <span>
#include <vector>

#include "model/loading/load_rules.hpp"

namespace lotpack {

struct MixOption {
  /// An option that holds nothing is never used.
  Quantity hold = 0;
  Cost cost = 0;
  BatchCount count = kNoCount;
};

struct Mix {
  static constexpr Cost kNone = std::numeric_limits<Cost>::max() / 2;

  /// For each option.
  std::vector<BatchCount> counts;
  /// kNone if no mix was found.
  Cost cost = kNone;
  /// No mix costs less. It is the cost, unless the search ran out of nodes.
  Cost bound = kNone;
};

/// At equal cost, the one with fewer batches.
Mix cheapest_mix(Wide amount, std::span<const MixOption> options,
                 BatchCount most_batches = kNoCount, int most_nodes = 400);

/// Its cost where a part of a vessel is allowed, rounded up.
Cost cheapest_fluid_mix(Wide amount, std::span<const MixOption> options);

}  // namespace lotpack
