// The real groups that any part of the search has met, and the best packing of them so far.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_set>
#include <vector>

#include "colgen/group_filler.hpp"

namespace lotpack {

class GroupPool {
 public:
  /// `types` must outlive the pool.
  explicit GroupPool(const OrderTypes& types);

  /// Gives the group its true saving. Returns whether it saves anything and fits the demand.
  bool make_real(Group& group);
  /// Takes a real group. Once the pool is full, the oldest makes way.
  void add(const Group& group);
  [[nodiscard]] const std::vector<Group>& groups() const { return groups_; }

  /// Takes real groups that fit the demand together, unless they save less than the best.
  void submit(std::vector<Group> packing);
  [[nodiscard]] const std::vector<Group>& best() const { return best_; }
  [[nodiscard]] BatchCount best_saving() const { return best_saving_; }

 private:
  GroupFiller filler_;
  Demand demand_;
  std::size_t most_;
  std::vector<Group> groups_;
  std::size_t oldest_ = 0;
  std::unordered_set<std::uint64_t> keys_;
  std::vector<Group> best_;
  BatchCount best_saving_ = 0;
};

BatchCount total_saving(std::span<const Group> groups);

/// Each type's slack, in batches. No group has a profit at these prices.
std::vector<double> slack_prices(const OrderTypes& types);

}  // namespace lotpack
