// Answers "who may share with this order, and has a size in this range?" without listing pairs.
// A pair list is its own index. Other rules get a k-d tree over class, allowed values, ranges and
// size, whose nodes know how many of their entries are left.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "model/compatibility.hpp"

namespace lotpack {

class PartnerIndex {
 public:
  struct Entry {
    OrderIndex order = 0;
    /// Any number that the caller wants to search by, such as a remainder or a rank.
    Quantity size = 0;
  };

  static constexpr Range kAnySize{std::numeric_limits<Quantity>::min(),
                                  std::numeric_limits<Quantity>::max()};

  /// `entries` holds each of the `order_count` orders at most once; all start as present.
  /// `compatibility` must outlive the index.
  PartnerIndex(const Compatibility& compatibility, OrderIndex order_count,
               std::span<const Entry> entries);

  /// An index of every order, with `sizes[order]` as its size.
  PartnerIndex(const Compatibility& compatibility, std::span<const Quantity> sizes);

  [[nodiscard]] bool contains(OrderIndex order) const;
  /// These two take an order that was among the entries, and do nothing if it is so already.
  void erase(OrderIndex order);
  void restore(OrderIndex order);

  /// Calls `visit(partner)` for each present order, other than `order`, that is compatible with
  /// it and has a size in `sizes`, until a call returns false. `order` need not be an entry, and
  /// `visit` may erase. Returns whether every call returned true.
  template <std::predicate<OrderIndex> Visit>
  bool for_each(OrderIndex order, Range sizes, Visit&& visit) const;

  /// Among the orders that `for_each` would visit, one with the largest or the smallest size.
  [[nodiscard]] std::optional<OrderIndex> largest(OrderIndex order, Range sizes) const;
  [[nodiscard]] std::optional<OrderIndex> smallest(OrderIndex order, Range sizes) const;
};

/// Lists every compatible pair, or returns nothing if there are more than `most`.
std::optional<Graph> list_pairs(const Compatibility& compatibility, OrderIndex order_count,
                                std::size_t most);

}  // namespace lotpack
