#include "model/compatibility/compatibility.hpp"

#include <algorithm>
#include <utility>

#include "util/gather.hpp"
#include "util/index_map.hpp"

namespace lotpack {
namespace {

std::vector<std::uint32_t> subset_classes(const std::vector<std::uint32_t>& classes,
                                          std::span<const OrderIndex> orders) {
  const auto is_with_first = [&](OrderIndex order) {
    return classes[order] == classes[orders.front()] && classes[order] != Compatibility::kAlone;
  };
  if (classes.empty() || std::ranges::all_of(orders, is_with_first)) {
    return {};
  }
  std::vector<std::uint32_t> part = gather(classes, orders);
  IndexMap numbers(orders.size(), Compatibility::kAlone);
  for (std::uint32_t& value : part) {
    value = value == Compatibility::kAlone ? value : numbers.add(value);
  }
  return part;
}

bool all_ranges_meet(const std::vector<Range>& ranges) {
  return ranges.empty() || std::ranges::max(ranges, {}, &Range::low).low <=
                               std::ranges::min(ranges, {}, &Range::high).high;
}

bool allows_every_pair(const AllowRule& rule) {
  IndexMap seen(rule.values.size(), IndexMap::kAbsent);
  std::vector<std::uint32_t> distinct;
  for (const std::uint32_t value : rule.values) {
    if (seen.add(value) == distinct.size()) {
      if (!std::ranges::all_of(distinct, [&](auto other) { return rule.allows(value, other); })) {
        return false;
      }
      distinct.push_back(value);
    }
  }
  return true;
}

/// The listed pairs that also meet `rules`.
Graph pairs_under_rules(const Graph& listed, const Compatibility& rules) {
  std::vector<OrderPair> kept;
  for (OrderIndex a = 0; a < listed.vertex_count(); ++a) {
    for (const OrderIndex b : listed.neighbours(a)) {
      if (a < b && rules.meet_rules(a, b)) {
        kept.push_back({a, b});
      }
    }
  }
  return {listed.vertex_count(), kept};
}

}  // namespace

Compatibility Compatibility::subset(std::span<const OrderIndex> orders) const {
  Compatibility part;
  part.classes = subset_classes(classes, orders);
  for (const std::vector<Range>& rule : range_rules) {
    if (std::vector<Range> ranges = gather(rule, orders); !all_ranges_meet(ranges)) {
      part.range_rules.push_back(std::move(ranges));
    }
  }
  for (const AllowRule& rule : allow_rules) {
    if (AllowRule kept{gather(rule.values, orders), rule.table}; !allows_every_pair(kept)) {
      part.allow_rules.push_back(std::move(kept));
    }
  }
  for (const NearRule& rule : near_rules) {
    if (NearRule kept = rule.subset(orders); kept.may_part_orders()) {
      part.near_rules.push_back(std::move(kept));
    }
  }
  if (conflicts) {
    if (Graph kept = conflicts->induced(orders); kept.edge_count() > 0) {
      part.conflicts = std::move(kept);
    }
  }
  if (pairs) {
    Graph listed = pairs->induced(orders);
    if (!part.is_open()) {
      listed = pairs_under_rules(listed, part);
      part = {};
    }
    if (2 * listed.edge_count() != orders.size() * (orders.size() - 1)) {
      part.pairs = std::move(listed);
    }
  }
  return part;
}

}  // namespace lotpack
