// Answers "who may share with this order, and has a size in this range?" without listing pairs.
// A pair list is its own index. Other rules get a k-d tree over class, allowed values, ranges and
// size, whose nodes know the sizes of the entries that they have left.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "model/compatibility/compatibility.hpp"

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

  [[nodiscard]] bool contains(OrderIndex order) const { return present_[order] != 0; }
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

  /// The same, among those for which `accept(partner)` holds.
  template <std::predicate<OrderIndex> Accept>
  [[nodiscard]] std::optional<OrderIndex> largest_if(OrderIndex order, Range sizes,
                                                     Accept&& accept) const {
    return extreme(order, sizes, true, accept);
  }
  template <std::predicate<OrderIndex> Accept>
  [[nodiscard]] std::optional<OrderIndex> smallest_if(OrderIndex order, Range sizes,
                                                      Accept&& accept) const {
    return extreme(order, sizes, false, accept);
  }

 private:
  static constexpr std::uint32_t kNoNode = std::numeric_limits<std::uint32_t>::max();

  struct Node {
    /// Of the present entries; low is above high if there are none.
    Range sizes;
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
    std::uint32_t parent = kNoNode;
    /// The second child follows the first. kNoNode in a leaf.
    std::uint32_t first_child = kNoNode;
  };

  class Builder;

  [[nodiscard]] std::uint32_t root_for(OrderIndex order) const;
  [[nodiscard]] bool may_hold_partner(std::uint32_t node, OrderIndex order, Range sizes) const;
  [[nodiscard]] bool is_partner(const Entry& entry, OrderIndex order, Range sizes) const {
    return sizes.low <= entry.size && entry.size <= sizes.high && present_[entry.order] != 0 &&
           entry.order != order && compatibility_->meet_rules(order, entry.order);
  }
  [[nodiscard]] Range present_sizes(const Node& node) const;
  void set_present(OrderIndex order, bool present);
  template <typename Accept>
  [[nodiscard]] std::optional<OrderIndex> extreme(OrderIndex order, Range sizes, bool top,
                                                  Accept&& accept) const;

  /// Calls `visit(entry)` as `for_each` would. `visit` may narrow `sizes` as it goes.
  template <typename Visit>
  bool walk(OrderIndex order, const Range& sizes, bool large_first, Visit&& visit) const;

  const Compatibility* compatibility_;
  /// In the sequence of the leaves; under a pair list, by order.
  std::vector<Entry> entries_;
  std::vector<std::uint8_t> present_;
  std::vector<std::uint32_t> leaf_of_;
  std::vector<std::uint32_t> class_roots_;
  std::vector<Node> nodes_;
  /// For each node, what its entries span under each range rule and then each allow rule.
  std::vector<Range> spans_;
};

template <typename Visit>
bool PartnerIndex::walk(OrderIndex order, const Range& sizes, bool large_first,
                        Visit&& visit) const {
  if (compatibility_->pairs) {
    return std::ranges::all_of(compatibility_->pairs->neighbours(order), [&](OrderIndex other) {
      return !is_partner(entries_[other], order, sizes) || visit(entries_[other]);
    });
  }
  // Nodes split at the median, so 32 levels hold any order count.
  std::array<std::uint32_t, 40> pending;  // NOLINT(*-member-init): only what is pushed is read
  std::size_t count = 0;
  if (const std::uint32_t root = root_for(order); root != kNoNode) {
    pending[count++] = root;
  }
  while (count > 0) {
    const std::uint32_t at = pending[--count];
    if (!may_hold_partner(at, order, sizes)) {
      continue;
    }
    const Node& node = nodes_[at];
    if (node.first_child != kNoNode) {
      pending[count++] = node.first_child + (large_first ? 0 : 1);
      pending[count++] = node.first_child + (large_first ? 1 : 0);
      continue;
    }
    for (std::uint32_t place = node.begin; place < node.end; ++place) {
      if (is_partner(entries_[place], order, sizes) && !visit(entries_[place])) {
        return false;
      }
    }
  }
  return true;
}

template <std::predicate<OrderIndex> Visit>
bool PartnerIndex::for_each(OrderIndex order, Range sizes, Visit&& visit) const {
  return walk(order, sizes, false, [&](const Entry& entry) { return visit(entry.order); });
}

template <typename Accept>
std::optional<OrderIndex> PartnerIndex::extreme(OrderIndex order, Range sizes, bool top,
                                                Accept&& accept) const {
  std::optional<OrderIndex> best;
  walk(order, sizes, top, [&](const Entry& entry) {
    if (!accept(entry.order)) {
      return true;
    }
    best = entry.order;
    if (entry.size == (top ? sizes.high : sizes.low)) {
      return false;
    }
    sizes = top ? Range{entry.size + 1, sizes.high} : Range{sizes.low, entry.size - 1};
    return true;
  });
  return best;
}

/// Lists every compatible pair, or returns nothing if there are more than `most`.
std::optional<Graph> list_pairs(const Compatibility& compatibility, OrderIndex order_count,
                                std::size_t most);

}  // namespace lotpack
