// A group is a set of orders that shared batches tie together. A plan can be changed a few groups
// at a time, with no regard to the others.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "model/part.hpp"
#include "util/disjoint_sets.hpp"

namespace lotpack {

using GroupIndex = std::uint32_t;

class PlanGroups {
 public:
  /// Both must outlive the groups, and stay as they are.
  PlanGroups(const Instance& instance, const Plan& plan);

  [[nodiscard]] GroupIndex size() const { return static_cast<GroupIndex>(order_ends_.size()); }
  [[nodiscard]] GroupIndex group_of(OrderIndex order) const { return group_of_[order]; }
  [[nodiscard]] std::span<const OrderIndex> orders(GroupIndex group) const {
    return slice(orders_, order_ends_, group);
  }
  /// The empty room in the group's batches, in batches.
  [[nodiscard]] double waste(GroupIndex group) const;

  [[nodiscard]] Part part(std::span<const GroupIndex> groups) const;
  void add_batches(GroupIndex group, Plan& plan) const;

 private:
  static std::span<const std::uint32_t> slice(const std::vector<std::uint32_t>& items,
                                              const std::vector<std::uint32_t>& ends,
                                              GroupIndex group) {
    return {items.data() + (group == 0 ? 0 : ends[group - 1]), items.data() + ends[group]};
  }

  const Instance& instance_;
  const Plan& plan_;
  Ledger ledger_;
  std::vector<GroupIndex> group_of_;
  std::vector<OrderIndex> orders_;
  std::vector<std::uint32_t> order_ends_;
  /// The plan's entries, by group.
  std::vector<std::uint32_t> entries_;
  std::vector<std::uint32_t> entry_ends_;
};

/// Joins the orders of each batch.
void join_batch_mates(const Plan& plan, DisjointSets& sets);

}  // namespace lotpack
