#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

/// A stack of orders that are compatible two by two. It tests a newcomer against them all without
/// visiting each, so that a batch of very many orders does not take quadratic time.
class BatchMembers {
 public:
  explicit BatchMembers(const Instance& instance);

  [[nodiscard]] std::span<const OrderIndex> orders() const { return orders_; }

  /// `order` is no member, and is known to be compatible with the first.
  [[nodiscard]] bool accepts(OrderIndex order) const;

  void push(OrderIndex order);
  void pop();
  void clear();

 private:
  const Compatibility* rules_;
  std::vector<OrderIndex> orders_;
  /// After each push, what all members have in common under each range rule. Ranges that meet two
  /// by two have a point in common.
  std::vector<Range> common_;
  /// For each allow rule, the members that brought a new value.
  std::vector<std::vector<OrderIndex>> with_new_value_;
  /// For each order, the members that it conflicts with.
  std::vector<std::uint32_t> conflict_counts_;
};

}  // namespace lotpack
