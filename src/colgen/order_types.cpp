#include "colgen/order_types.hpp"

#include <algorithm>
#include <compare>
#include <tuple>

#include "util/gather.hpp"

namespace lotpack {
namespace {

/// Merging loses the limit of one use for each order, which small instances need more than speed.
constexpr OrderIndex kFewestOrdersToMerge = 16;

/// Equal only for orders that nothing in the instance tells apart.
std::strong_ordering compare_traits(const Instance& instance, OrderIndex a, OrderIndex b) {
  const Compatibility& rules = instance.compatibility;
  const auto traits = [&](OrderIndex order) {
    const bool named = rules.conflicts && !rules.conflicts->neighbours(order).empty();
    return std::tuple(instance.quantities[order], instance.smallest_piece(order),
                      rules.classes.empty() ? 0 : rules.classes[order], named ? order : kNoOrder);
  };
  std::strong_ordering result = traits(a) <=> traits(b);
  for (const std::vector<Range>& ranges : rules.range_rules) {
    if (std::is_eq(result)) {
      result = std::tie(ranges[a].low, ranges[a].high) <=> std::tie(ranges[b].low, ranges[b].high);
    }
  }
  for (const AllowRule& rule : rules.allow_rules) {
    if (std::is_eq(result)) {
      result = rule.values[a] <=> rule.values[b];
    }
  }
  return result;
}

}  // namespace

OrderTypes::OrderTypes(const Instance& instance, bool merge_twins)
    : instance_(&instance), orders_(all_orders(instance.size())), type_of_(instance.size()) {
  if (merge_twins && !instance.compatibility.pairs && instance.size() >= kFewestOrdersToMerge) {
    find_twins();
  }
  if (!starts_.empty() && 3 * starts_.size() <= 2 * orders_.size()) {
    sample_ = instance.subset(gather(orders_, starts_));
  } else {
    orders_ = all_orders(instance.size());
    starts_ = orders_;
    demand_.assign(instance.size(), 1);
  }
  for (TypeIndex type = 0; type < size(); ++type) {
    for (const OrderIndex order : orders(type)) {
      type_of_[order] = type;
    }
  }
}

void OrderTypes::find_twins() {
  std::stable_sort(orders_.begin(), orders_.end(), [&](OrderIndex a, OrderIndex b) {
    return std::is_lt(compare_traits(*instance_, a, b));
  });
  for (std::uint32_t at = 0; at < orders_.size(); ++at) {
    if (at == 0 || std::is_neq(compare_traits(*instance_, orders_[at - 1], orders_[at])) ||
        !instance_->compatible(orders_[at - 1], orders_[at])) {
      starts_.push_back(at);
      demand_.push_back(0);
    }
    ++demand_.back();
  }
}

}  // namespace lotpack
