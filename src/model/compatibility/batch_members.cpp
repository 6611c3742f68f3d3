#include "model/compatibility/batch_members.hpp"

#include <algorithm>

namespace lotpack {

BatchMembers::BatchMembers(const Instance& instance)
    : rules_(&instance.compatibility),
      with_new_value_(rules_->allow_rules.size()),
      conflict_counts_(rules_->conflicts ? instance.size() : 0) {}

bool BatchMembers::accepts(OrderIndex order) const {
  if (orders_.size() < 2) {
    return true;
  }
  if (rules_->conflicts && conflict_counts_[order] > 0) {
    return false;
  }
  const Range* common = common_.data() + common_.size() - rules_->range_rules.size();
  for (const std::vector<Range>& ranges : rules_->range_rules) {
    if (!ranges[order].meets(*common++)) {
      return false;
    }
  }
  for (std::size_t at = 0; at < with_new_value_.size(); ++at) {
    const AllowRule& rule = rules_->allow_rules[at];
    for (const OrderIndex member : with_new_value_[at]) {
      if (!rule.allows(rule.values[member], rule.values[order])) {
        return false;
      }
    }
  }
  return !rules_->pairs || std::all_of(orders_.begin() + 1, orders_.end(), [&](OrderIndex member) {
    return rules_->pairs->has_edge(order, member);
  });
}

void BatchMembers::push(OrderIndex order) {
  for (const std::vector<Range>& ranges : rules_->range_rules) {
    const Range own = ranges[order];
    const Range before =
        orders_.empty() ? own : common_[common_.size() - rules_->range_rules.size()];
    common_.push_back({std::max(own.low, before.low), std::min(own.high, before.high)});
  }
  for (std::size_t at = 0; at < with_new_value_.size(); ++at) {
    const std::vector<std::uint32_t>& values = rules_->allow_rules[at].values;
    if (std::ranges::none_of(with_new_value_[at],
                             [&](OrderIndex member) { return values[member] == values[order]; })) {
      with_new_value_[at].push_back(order);
    }
  }
  if (rules_->conflicts) {
    for (const OrderIndex other : rules_->conflicts->neighbours(order)) {
      ++conflict_counts_[other];
    }
  }
  orders_.push_back(order);
}

void BatchMembers::pop() {
  const OrderIndex order = orders_.back();
  orders_.pop_back();
  common_.resize(common_.size() - rules_->range_rules.size());
  for (std::vector<OrderIndex>& members : with_new_value_) {
    if (members.back() == order) {
      members.pop_back();
    }
  }
  if (rules_->conflicts) {
    for (const OrderIndex other : rules_->conflicts->neighbours(order)) {
      --conflict_counts_[other];
    }
  }
}

void BatchMembers::clear() {
  while (!orders_.empty()) {
    pop();
  }
}

}  // namespace lotpack
