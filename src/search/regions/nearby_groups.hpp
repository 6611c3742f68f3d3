// Gathers groups that could trade orders with each other into disjoint sets.
#pragma once

#include <optional>
#include <vector>

#include "model/compatibility/partner_index.hpp"
#include "model/plan_groups.hpp"
#include "util/random.hpp"

namespace lotpack {

class NearbyGroups {
 public:
  /// Groups with more `appeal` are taken first. `instance` and `groups` must outlive this.
  NearbyGroups(const Instance& instance, const PlanGroups& groups, std::vector<Quantity> appeal);

  /// Starts at the most appealing group that is left, and adds groups compatible with those taken
  /// until they hold `size` orders or none is left. Empty once every group has been taken.
  std::vector<GroupIndex> next(std::size_t size, Random& random);

 private:
  const PlanGroups& groups_;
  /// By rising appeal.
  std::vector<GroupIndex> starts_;
  std::vector<std::uint8_t> taken_;
  /// Not needed where all orders are compatible.
  std::optional<PartnerIndex> index_;
};

}  // namespace lotpack
