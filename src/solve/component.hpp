#pragma once

#include <optional>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

/// Orders that can be planned apart from all others, with the best plan and bound so far.
struct Component {
  /// The problem's index of each order of `instance`.
  std::vector<OrderIndex> orders;
  Instance instance;
  /// Tidy, so that its orders and batches form a forest where orders cut freely.
  Plan plan;
  BatchCount bound = 0;
  /// The method's own count of batches.
  BatchCount constructed = 0;
  /// The batches of the starting plan that still hold, and new ones for what they leave.
  std::optional<Plan> start;

  [[nodiscard]] bool proven() const { return plan.batch_count() == bound; }
};

}  // namespace lotpack
