#include "model/compatibility/member_summary.hpp"

#include <algorithm>

namespace lotpack {

void MemberSummary::Common::narrow(const Range& member) {
  at_low = member.low > range.low ? 1 : at_low + (member.low == range.low ? 1 : 0);
  at_high = member.high < range.high ? 1 : at_high + (member.high == range.high ? 1 : 0);
  range = {std::max(range.low, member.low), std::min(range.high, member.high)};
}

MemberSummary::Allowed& MemberSummary::entry_of(const Compatibility& rules, std::uint32_t rule,
                                                OrderIndex order) {
  const std::uint32_t value = rules.allow_rules[rule].values[order];
  const auto found = std::ranges::find_if(
      allowed_, [&](const Allowed& held) { return held.rule == rule && held.value == value; });
  return found != allowed_.end() ? *found : allowed_.emplace_back(Allowed{rule, value});
}

void MemberSummary::add(const Compatibility& rules, OrderIndex order) {
  common_.resize(rules.range_rules.size());
  for (std::size_t rule = 0; rule < common_.size(); ++rule) {
    common_[rule].narrow(rules.range_rules[rule][order]);
  }
  for (std::uint32_t rule = 0; rule < rules.allow_rules.size(); ++rule) {
    ++entry_of(rules, rule, order).members;
  }
}

void MemberSummary::remove(const Compatibility& rules, OrderIndex order,
                           std::span<const Piece> staying) {
  for (std::size_t rule = 0; rule < common_.size(); ++rule) {
    const std::vector<Range>& ranges = rules.range_rules[rule];
    Common& common = common_[rule];
    common.at_low -= ranges[order].low == common.range.low ? 1 : 0;
    common.at_high -= ranges[order].high == common.range.high ? 1 : 0;
    if (common.at_low == 0 || common.at_high == 0) {
      common = {};
      for (const Piece& piece : staying) {
        common.narrow(ranges[piece.order]);
      }
    }
  }
  for (std::uint32_t rule = 0; rule < rules.allow_rules.size(); ++rule) {
    if (Allowed& held = entry_of(rules, rule, order); --held.members == 0) {
      held = allowed_.back();
      allowed_.pop_back();
    }
  }
}

void MemberSummary::clear() {
  common_.clear();
  allowed_.clear();
}

}  // namespace lotpack
