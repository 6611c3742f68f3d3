#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lotpack/plan.hpp"
#include "model/compatibility/compatibility.hpp"

namespace lotpack {

/// What mutually compatible orders have in common under the range and allow rules. It tests a
/// newcomer against them all without visiting each. Every call must be given the same `rules`.
class MemberSummary {
 public:
  /// At least this many members clash with `order` under those rules; 0 only if none does.
  [[nodiscard]] std::uint32_t least_clashes(const Compatibility& rules, OrderIndex order) const {
    for (std::size_t rule = 0; rule < common_.size(); ++rule) {
      const Range& range = rules.range_rules[rule][order];
      const Common& common = common_[rule];
      if (!range.meets(common.range)) {
        return range.high < common.range.low ? common.at_low : common.at_high;
      }
    }
    for (const Allowed& held : allowed_) {
      const AllowRule& rule = rules.allow_rules[held.rule];
      if (!rule.allows(held.value, rule.values[order])) {
        return held.members;
      }
    }
    return 0;
  }

  void add(const Compatibility& rules, OrderIndex order);
  /// `staying` are the other members.
  void remove(const Compatibility& rules, OrderIndex order, std::span<const Piece> staying);
  void clear();

 private:
  /// The range that all members share, and how many of them end at each of its ends.
  struct Common {
    Range range{std::numeric_limits<std::int64_t>::min(), std::numeric_limits<std::int64_t>::max()};
    std::uint32_t at_low = 0;
    std::uint32_t at_high = 0;

    void narrow(const Range& member);
  };
  struct Allowed {
    std::uint32_t rule = 0;
    std::uint32_t value = 0;
    std::uint32_t members = 0;
  };

  Allowed& entry_of(const Compatibility& rules, std::uint32_t rule, OrderIndex order);

  std::vector<Common> common_;
  std::vector<Allowed> allowed_;
};

}  // namespace lotpack
