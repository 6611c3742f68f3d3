#include "model/compatibility/member_summary.hpp"

#include <algorithm>

namespace lotpack {

MemberSummary::MemberSummary(const Compatibility& rules)
    : rules_(&rules),
      lows_(rules.range_rules.size()),
      highs_(rules.range_rules.size()),
      values_(rules.allow_rules.size()) {}

bool MemberSummary::admits(OrderIndex order) const {
  if (members_.empty()) {
    return true;
  }
  for (std::size_t rule = 0; rule < lows_.size(); ++rule) {
    const Range common{lows_[rule].rbegin()->first, highs_[rule].begin()->first};
    if (!rules_->range_rules[rule][order].meets(common)) {
      return false;
    }
  }
  for (std::size_t at = 0; at < values_.size(); ++at) {
    const AllowRule& rule = rules_->allow_rules[at];
    for (const auto& [value, members] : values_[at]) {
      if (!rule.allows(static_cast<std::uint32_t>(value), rule.values[order])) {
        return false;
      }
    }
  }
  // Any member stands for the class of all.
  return rules_->meet_rules(order, *members_.begin()) && meets_lists(order);
}

bool MemberSummary::meets_lists(OrderIndex order) const {
  const auto is_member = [&](OrderIndex other) { return contains(other); };
  const auto is_listed = [&](OrderIndex member) { return rules_->pairs->has_edge(order, member); };
  const auto is_near = [&](OrderIndex member) { return rules_->meet_rules(order, member); };
  return (rules_->near_rules.empty() || std::ranges::all_of(members_, is_near)) &&
         (!rules_->conflicts ||
          std::ranges::none_of(rules_->conflicts->neighbours(order), is_member)) &&
         (!rules_->pairs || std::ranges::all_of(members_, is_listed));
}

void MemberSummary::add(OrderIndex order) {
  members_.insert(order);
  count(order, 1);
}

void MemberSummary::remove(OrderIndex order) {
  members_.erase(order);
  count(order, -1);
}

void MemberSummary::count(OrderIndex order, std::int32_t change) {
  const auto tally = [&](Tally& counts, std::int64_t value) {
    const auto entry = counts.try_emplace(value).first;
    entry->second += change;
    if (entry->second == 0) {
      counts.erase(entry);
    }
  };
  for (std::size_t rule = 0; rule < lows_.size(); ++rule) {
    tally(lows_[rule], rules_->range_rules[rule][order].low);
    tally(highs_[rule], rules_->range_rules[rule][order].high);
  }
  for (std::size_t rule = 0; rule < values_.size(); ++rule) {
    tally(values_[rule], rules_->allow_rules[rule].values[order]);
  }
}

}  // namespace lotpack
