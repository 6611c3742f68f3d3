#pragma once

#include <cstdint>
#include <map>
#include <unordered_set>
#include <vector>

#include "model/compatibility/compatibility.hpp"

namespace lotpack {

/// What a large set of mutually compatible orders has in common. It tests a newcomer against them
/// all without visiting each, so that a batch of very many orders does not take quadratic time.
class MemberSummary {
 public:
  /// `rules` must outlive the summary.
  explicit MemberSummary(const Compatibility& rules);

  [[nodiscard]] bool contains(OrderIndex order) const { return members_.contains(order); }
  /// Whether `order`, which is no member, is compatible with all of them.
  [[nodiscard]] bool admits(OrderIndex order) const;

  void add(OrderIndex order);
  void remove(OrderIndex order);

 private:
  /// How many members have each value.
  using Tally = std::map<std::int64_t, std::int32_t>;

  void count(OrderIndex order, std::int32_t change);
  [[nodiscard]] bool meets_lists(OrderIndex order) const;

  const Compatibility* rules_;
  std::unordered_set<OrderIndex> members_;
  /// For each range rule. A range meets all others if it reaches the highest low and lowest high.
  std::vector<Tally> lows_;
  std::vector<Tally> highs_;
  /// For each allow rule.
  std::vector<Tally> values_;
};

}  // namespace lotpack
