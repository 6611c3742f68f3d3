// Answers "may these two orders share a batch?" from the rules themselves, since a large order
// book has too many compatible pairs to list. PartnerIndex answers "who may share with this one?".
#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "lotpack/types.hpp"
#include "model/compatibility/near_rule.hpp"
#include "util/graph.hpp"

namespace lotpack {

/// A closed range. A value v under a limit T on differences is the range from v to v + T.
struct Range {
  std::int64_t low = 0;
  std::int64_t high = 0;

  [[nodiscard]] bool meets(const Range& other) const {
    return low <= other.high && other.low <= high;
  }
  friend bool operator==(const Range&, const Range&) = default;
};

/// Orders may share if their values are equal, or joined in `table`.
struct AllowRule {
  std::vector<std::uint32_t> values;
  std::shared_ptr<const Graph> table;

  [[nodiscard]] bool allows(std::uint32_t a, std::uint32_t b) const {
    return a == b || table->has_edge(a, b);
  }
};

/// Every vector here has one entry for each order. All rules must hold.
struct Compatibility {
  /// The class of an order that shares with none.
  static constexpr std::uint32_t kAlone = std::numeric_limits<std::uint32_t>::max();

  /// All equality rules together, numbered from 0. Empty if every order is in one class.
  std::vector<std::uint32_t> classes;
  std::vector<std::vector<Range>> range_rules;
  std::vector<AllowRule> allow_rules;
  /// If set, only these pairs may share.
  std::optional<Graph> pairs;
  /// If set, these pairs may not share.
  std::optional<Graph> conflicts;
  std::vector<NearRule> near_rules = {};

  /// `a` and `b` differ.
  [[nodiscard]] bool compatible(OrderIndex a, OrderIndex b) const {
    return meet_rules(a, b) && (!pairs || pairs->has_edge(a, b));
  }

  /// Every test but that of `pairs`, for callers that took `b` from that list.
  [[nodiscard]] bool meet_rules(OrderIndex a, OrderIndex b) const {
    if (!classes.empty() && (classes[a] != classes[b] || classes[a] == kAlone)) {
      return false;
    }
    for (const std::vector<Range>& ranges : range_rules) {
      if (!ranges[a].meets(ranges[b])) {
        return false;
      }
    }
    for (const AllowRule& rule : allow_rules) {
      if (!rule.allows(rule.values[a], rule.values[b])) {
        return false;
      }
    }
    for (const NearRule& rule : near_rules) {
      if (!rule.allows(a, b)) {
        return false;
      }
    }
    return !conflicts || !conflicts->has_edge(a, b);
  }

  /// Whether the classes and the range rules say all.
  [[nodiscard]] bool has_only_boxes() const {
    // Every member is bound, so that a new rule stops the build here.
    const auto& [equal, ranges, allowed, listed, barred, nearby] = *this;
    return allowed.empty() && !listed && !barred && nearby.empty();
  }

  /// Whether there is no rule at all.
  [[nodiscard]] bool is_open() const {
    return classes.empty() && range_rules.empty() && has_only_boxes();
  }

  /// Whether a pair list is the only rule.
  [[nodiscard]] bool is_only_pairs() const {
    return pairs && classes.empty() && range_rules.empty() && allow_rules.empty() && !conflicts &&
           near_rules.empty();
  }

  /// The rules among `orders`, numbered by their places there. A rule that parts none of them is
  /// dropped, and a pair list takes the other rules into itself.
  [[nodiscard]] Compatibility subset(std::span<const OrderIndex> orders) const;
};

}  // namespace lotpack
