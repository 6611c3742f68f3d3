#include "problem/groups/joined_compatibility.hpp"

#include <map>

#include "util/gather.hpp"

namespace lotpack {
namespace {

/// Ranges that meet two by two share a point, so one meets them all if it meets what they share.
void join_ranges(std::vector<Range>& ranges, std::span<const Members> groups) {
  for (const Members members : groups) {
    Range& shared = ranges[members.front()];
    for (const OrderIndex member : members) {
      shared = {std::max(shared.low, ranges[member].low),
                std::min(shared.high, ranges[member].high)};
    }
  }
}

/// Each set of values that a group has becomes a new value of the table.
void join_allowed(AllowRule& rule, std::span<const Members> groups) {
  using Values = std::vector<std::uint32_t>;
  const Graph& table = *rule.table;
  std::vector<Values> further = further_values(rule.values, groups);
  std::map<Values, std::uint32_t> numbers;
  std::vector<Values> sets;
  std::vector<Values> sets_by_first(table.vertex_count());
  for (const Members members : groups.first(further.empty() ? 0 : groups.size())) {
    if (Values& set = further[members.front()]; !set.empty()) {
      std::uint32_t& value = rule.values[members.front()];
      set.insert(std::ranges::lower_bound(set, value), value);
      const auto [entry, is_new] = numbers.try_emplace(set, table.vertex_count() + sets.size());
      if (is_new) {
        sets_by_first[set.front()].push_back(entry->second);
        sets.push_back(set);
      }
      value = entry->second;
    }
  }
  std::vector<OrderPair> edges;
  for (std::uint32_t a = 0; a < table.vertex_count(); ++a) {
    for (const std::uint32_t b : table.neighbours(a)) {
      edges.push_back({a, b});
    }
  }
  for (const auto& entry : numbers) {
    const Values& set = entry.first;
    const auto is_allowed = [&](std::uint32_t value) {
      return std::ranges::all_of(set, [&](std::uint32_t own) { return rule.allows(own, value); });
    };
    Values candidates{set.front()};
    std::ranges::copy_if(table.neighbours(set.front()), std::back_inserter(candidates), is_allowed);
    for (const std::uint32_t value : candidates) {
      edges.push_back({entry.second, value});
      for (const std::uint32_t other : sets_by_first[value]) {
        if (std::ranges::all_of(sets[other - table.vertex_count()], is_allowed)) {
          edges.push_back({entry.second, other});
        }
      }
    }
  }
  rule.table = std::make_shared<Graph>(table.vertex_count() + sets.size(), edges);
}

/// Joins two leaders where the list has any pair of their members, or with `needs_all` every pair.
Graph joined_list(const Graph& list, std::span<const Members> groups, bool needs_all) {
  std::vector<OrderIndex> leaders = all_orders(list.vertex_count());
  std::vector<std::int64_t> sizes(list.vertex_count(), 1);
  for (const Members members : groups) {
    sizes[members.front()] = std::ssize(members);
    for (const OrderIndex member : members) {
      leaders[member] = members.front();
    }
  }
  std::vector<std::pair<OrderIndex, OrderIndex>> links;
  for (OrderIndex a = 0; a < list.vertex_count(); ++a) {
    for (const OrderIndex b : list.neighbours(a)) {
      if (leaders[a] < leaders[b]) {
        links.emplace_back(leaders[a], leaders[b]);
      }
    }
  }
  std::ranges::sort(links);
  std::vector<OrderPair> edges;
  for (auto first = links.begin(); first != links.end();) {
    const auto last = std::upper_bound(first, links.end(), *first);
    if (!needs_all || last - first == sizes[first->first] * sizes[first->second]) {
      edges.push_back({first->first, first->second});
    }
    first = last;
  }
  return {list.vertex_count(), edges};
}

}  // namespace

void join_compatibility(Compatibility& rules, std::span<const Members> groups) {
  // Every member is bound, so that a new rule stops the build here. A group is of one class.
  auto& [classes, range_rules, allow_rules, pairs, conflicts, near_rules] = rules;
  for (std::vector<Range>& ranges : range_rules) {
    join_ranges(ranges, groups);
  }
  for (AllowRule& rule : allow_rules) {
    join_allowed(rule, groups);
  }
  if (pairs) {
    pairs = joined_list(*pairs, groups, true);
  }
  if (conflicts) {
    conflicts = joined_list(*conflicts, groups, false);
  }
  for (NearRule& rule : near_rules) {
    rule.further = further_values(rule.points, groups);
  }
}

}  // namespace lotpack
