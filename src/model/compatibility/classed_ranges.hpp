#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

/// An order as the sweep and the window bound see it.
struct ClassedRange {
  Range range;
  std::uint32_t order_class = 0;
  OrderIndex order = 0;
};

/// Calls `visit(ranges)` for each class, Compatibility::kAlone too, with the ranges of its orders
/// above zero by rising low end. With no range rule, all ranges are one point.
template <typename Visit>
void for_each_class_of_ranges(const Instance& instance, std::size_t rule, Visit&& visit) {
  const Compatibility& rules = instance.compatibility;
  std::vector<ClassedRange> ranges;
  ranges.reserve(instance.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    if (instance.quantities[order] > 0) {
      ranges.push_back({rules.range_rules.empty() ? Range{} : rules.range_rules[rule][order],
                        rules.classes.empty() ? 0 : rules.classes[order], order});
    }
  }
  if (!rules.range_rules.empty() || !rules.classes.empty()) {
    std::ranges::sort(ranges, [](const ClassedRange& a, const ClassedRange& b) {
      return std::tie(a.order_class, a.range.low, a.order) <
             std::tie(b.order_class, b.range.low, b.order);
    });
  }
  for (auto first = ranges.begin(); first != ranges.end();) {
    const auto last = std::find_if(first, ranges.end(), [&](const ClassedRange& other) {
      return other.order_class != first->order_class;
    });
    visit(std::span<const ClassedRange>(first, last));
    first = last;
  }
}

}  // namespace lotpack
