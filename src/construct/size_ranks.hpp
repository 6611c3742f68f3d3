#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

/// The orders by rising size. Ranks differ, so a search by rank can resume where it stopped.
class SizeRanks {
 public:
  /// Of equal sizes, the order with more conflicts counts as larger, being harder to place.
  SizeRanks(const Instance& instance, std::span<const Quantity> sizes) : ranks_(sizes.size()) {
    const std::optional<Graph>& conflicts = instance.compatibility.conflicts;
    sorted_.reserve(sizes.size());
    for (OrderIndex order = 0; order < sizes.size(); ++order) {
      const std::size_t degree = conflicts ? conflicts->neighbours(order).size() : 0;
      sorted_.push_back({sizes[order], static_cast<std::uint32_t>(degree), order});
    }
    std::ranges::sort(sorted_, [](const Ranked& a, const Ranked& b) {
      return std::tie(a.size, a.conflicts, a.order) < std::tie(b.size, b.conflicts, b.order);
    });
    for (std::size_t rank = 0; rank < sorted_.size(); ++rank) {
      ranks_[sorted_[static_cast<std::size_t>(rank)].order] = static_cast<std::int64_t>(rank);
    }
  }

  [[nodiscard]] std::span<const std::int64_t> ranks() const { return ranks_; }
  [[nodiscard]] std::int64_t rank(OrderIndex order) const { return ranks_[order]; }
  [[nodiscard]] OrderIndex order_at(std::int64_t rank) const {
    return sorted_[static_cast<std::size_t>(rank)].order;
  }
  /// The highest rank whose size is at most `room`; -1 if there is none.
  [[nodiscard]] std::int64_t last_within(Quantity room) const {
    return std::ranges::upper_bound(sorted_, room, {}, &Ranked::size) - sorted_.begin() - 1;
  }

 private:
  struct Ranked {
    Quantity size = 0;
    std::uint32_t conflicts = 0;
    OrderIndex order = 0;
  };

  std::vector<Ranked> sorted_;
  std::vector<std::int64_t> ranks_;
};

}  // namespace lotpack
