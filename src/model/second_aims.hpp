// What a plan should be like, among those of the least cost. No bound on the cost reads this.
#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

/// A column of which each batch should have few different values.
struct PreferredValues {
  /// Counts as no value at all.
  static constexpr std::uint32_t kNone = std::numeric_limits<std::uint32_t>::max();

  /// For each order.
  std::vector<std::uint32_t> values;
  /// The other values of each order that stands for a group. Empty if none has any.
  std::vector<std::vector<std::uint32_t>> further = {};
};

struct SecondAims {
  /// Less than this, in units, is an error of rounding.
  static constexpr double kLeastSurplus = 1e-6;

  /// One for each --prefer-together column. Where groups of --together fit no batch, a last one
  /// gives each of them a value, and the other orders kNone.
  std::vector<PreferredValues> together;
  /// How many of the problem's orders each order stands for. Empty if each stands for one.
  std::vector<std::uint32_t> members;
  /// Whether the fullest batch should be light, and then the next.
  bool even = false;
  /// For each vessel, the load below which a batch needs surplus. Empty if there is none.
  std::vector<double> fills = {};
  /// Whether batch states keep account of small pieces, which takes time.
  bool weighs_slivers = false;

  /// How many pieces the finished plan has for one piece of the order.
  [[nodiscard]] std::uint32_t pieces_of(OrderIndex order) const {
    return members.empty() ? 1 : members[order];
  }
  [[nodiscard]] double surplus_of(VesselIndex vessel, Quantity load) const {
    return std::max(0.0, fills[vessel] - static_cast<double>(load));
  }
  [[nodiscard]] SecondAims subset(std::span<const OrderIndex> orders) const;
};

}  // namespace lotpack
