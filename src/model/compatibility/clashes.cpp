#include "model/compatibility/clashes.hpp"

#include <algorithm>
#include <optional>

namespace lotpack {
namespace {

constexpr std::size_t kMostTriedInPairs = 12;

/// Stops at the first clash, so it tries at most one pair more than a list allows.
template <typename Allows>
std::optional<OrderPair> first_pair_refused(std::span<const OrderIndex> orders, Allows allows) {
  for (std::size_t second = 1; second < orders.size(); ++second) {
    for (std::size_t first = 0; first < second; ++first) {
      if (!allows(orders[first], orders[second])) {
        return OrderPair{orders[first], orders[second]};
      }
    }
  }
  return std::nullopt;
}

std::optional<OrderPair> class_clash(const std::vector<std::uint32_t>& classes,
                                     std::span<const OrderIndex> orders) {
  for (const OrderIndex order : orders.subspan(1)) {
    if (classes[order] != classes[orders[0]] || classes[order] == Compatibility::kAlone) {
      return OrderPair{orders[0], order};
    }
  }
  return std::nullopt;
}

std::optional<OrderPair> range_clash(const std::vector<Range>& ranges,
                                     std::span<const OrderIndex> orders) {
  const OrderIndex ends_first =
      std::ranges::min(orders, {}, [&](OrderIndex order) { return ranges[order].high; });
  const OrderIndex starts_last =
      std::ranges::max(orders, {}, [&](OrderIndex order) { return ranges[order].low; });
  return ranges[ends_first].meets(ranges[starts_last])
             ? std::nullopt
             : std::optional(OrderPair{ends_first, starts_last});
}

std::optional<OrderPair> value_clash(const AllowRule& rule, std::span<const OrderIndex> orders) {
  const auto value = [&](OrderIndex order) { return rule.values[order]; };
  std::vector<OrderIndex> one_for_each(orders.begin(), orders.end());
  std::ranges::stable_sort(one_for_each, {}, value);
  one_for_each.erase(std::ranges::unique(one_for_each, {}, value).begin(), one_for_each.end());
  return first_pair_refused(
      one_for_each, [&](OrderIndex a, OrderIndex b) { return rule.allows(value(a), value(b)); });
}

std::optional<OrderPair> listed_clash(const Graph& conflicts, std::span<const OrderIndex> orders) {
  std::vector<OrderIndex> members(orders.begin(), orders.end());
  std::sort(members.begin(), members.end());
  for (const OrderIndex order : orders) {
    std::span<const OrderIndex> shorter = conflicts.neighbours(order);
    std::span<const OrderIndex> longer = members;
    if (shorter.size() > longer.size()) {
      std::swap(shorter, longer);
    }
    for (const OrderIndex other : shorter) {
      if (std::binary_search(longer.begin(), longer.end(), other)) {
        return OrderPair{order, other};
      }
    }
  }
  return std::nullopt;
}

std::optional<OrderPair> any_clash(const Compatibility& rules, std::span<const OrderIndex> orders) {
  std::optional<OrderPair> clash;
  if (!rules.classes.empty()) {
    clash = class_clash(rules.classes, orders);
  }
  for (const std::vector<Range>& ranges : rules.range_rules) {
    clash = clash ? clash : range_clash(ranges, orders);
  }
  for (const AllowRule& rule : rules.allow_rules) {
    clash = clash ? clash : value_clash(rule, orders);
  }
  if (!clash && rules.conflicts) {
    clash = listed_clash(*rules.conflicts, orders);
  }
  if (!clash && rules.pairs) {
    clash = first_pair_refused(
        orders, [&](OrderIndex a, OrderIndex b) { return rules.pairs->has_edge(a, b); });
  }
  return clash;
}

}  // namespace

std::vector<OrderPair> find_clashes(const Compatibility& compatibility,
                                    std::span<const OrderIndex> orders) {
  std::vector<OrderPair> clashes;
  if (orders.size() <= kMostTriedInPairs) {
    first_pair_refused(orders, [&](OrderIndex a, OrderIndex b) {
      if (!compatibility.compatible(a, b)) {
        clashes.push_back({a, b});
      }
      return true;
    });
  } else if (const std::optional<OrderPair> clash = any_clash(compatibility, orders)) {
    clashes.push_back(*clash);
  }
  return clashes;
}

}  // namespace lotpack
