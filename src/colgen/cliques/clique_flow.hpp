// Pours the orders into a count of batches for each clique, by a maximum flow. By Hall's theorem,
// either all fit, or some set of orders has more volume than the cliques that meet it.
#pragma once

#include <span>
#include <vector>

#include "bound/capacity_cuts.hpp"
#include "util/max_flow.hpp"

namespace lotpack {

class CliqueFlow {
 public:
  /// `instance` and `used` must outlive the flow.
  CliqueFlow(const Instance& instance, std::span<const UsedSupport> used, Budget& budget);

  /// Disjoint sets that do not fit. None if all orders do.
  [[nodiscard]] std::vector<OrderSet> overfull_sets() const;
  /// If all orders fit, and the counts are whole, it has no more batches than they.
  [[nodiscard]] Plan plan() const;

 private:
  const Instance& instance_;
  std::span<const UsedSupport> used_;
  /// The orders are the first nodes, and the used cliques follow.
  MaxFlow flow_;
};

}  // namespace lotpack
