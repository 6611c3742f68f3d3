#pragma once

#include <optional>
#include <string_view>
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
  /// What last improved the plan and the bound, and the provers that found it too large.
  std::string_view plan_by = "first plan";
  std::string_view bound_by = "cheap bound";
  std::vector<std::string_view> declined;

  [[nodiscard]] bool proven() const { return plan.batch_count() == bound; }
};

}  // namespace lotpack
