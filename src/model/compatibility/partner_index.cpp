#include "model/compatibility/partner_index.hpp"

#include <numeric>

namespace lotpack {
namespace {

constexpr Range kNoSizes{PartnerIndex::kAnySize.high, PartnerIndex::kAnySize.low};

Range hull(Range a, Range b) { return {std::min(a.low, b.low), std::max(a.high, b.high)}; }

std::vector<PartnerIndex::Entry> entry_for_each_size(std::span<const Quantity> sizes) {
  std::vector<PartnerIndex::Entry> entries(sizes.size());
  for (OrderIndex order = 0; order < sizes.size(); ++order) {
    entries[order] = {order, sizes[order]};
  }
  return entries;
}

/// Whether `value`, or a value that may mix with it, lies in `span`.
bool allows_some(const AllowRule& rule, std::uint32_t value, Range span) {
  if (span.meets({value, value})) {
    return true;
  }
  const auto listed = rule.table->neighbours(value);
  const auto next = std::lower_bound(listed.begin(), listed.end(), span.low);
  return next != listed.end() && *next <= span.high;
}

}  // namespace

/// Grows one tree for each class, always splitting along the axis that parts queries best.
class PartnerIndex::Builder {
 public:
  explicit Builder(PartnerIndex& index)
      : index_(index),
        rules_(*index.compatibility_),
        rule_count_(rules_.range_rules.size() + rules_.allow_rules.size()) {}

  void build(std::span<const Entry> entries) {
    const std::vector<std::uint32_t> ends = place_by_class(entries);
    index_.class_roots_.assign(ends.size(), kNoNode);
    std::uint32_t begin = 0;
    for (std::size_t group = 0; group < ends.size(); begin = ends[group++]) {
      if (begin < ends[group]) {
        index_.class_roots_[group] = add_node(begin, ends[group], kNoNode);
        size_spread_ = 0;
        split(index_.class_roots_[group]);
      }
    }
  }

 private:
  static constexpr std::uint32_t kLeafSize = 12;

  enum class Key : std::uint8_t { size, low, high, allowed };
  struct Axis {
    Key key = Key::size;
    std::size_t rule = 0;
    double merit = 0;
  };

  static double spread(Range range) {
    return static_cast<double>(range.high) - static_cast<double>(range.low);
  }

  /// A counting sort, which leaves out orders that share with none. Returns where classes end.
  std::vector<std::uint32_t> place_by_class(std::span<const Entry> entries) {
    if (rules_.classes.empty()) {
      index_.entries_.assign(entries.begin(), entries.end());
      return {static_cast<std::uint32_t>(entries.size())};
    }
    std::vector<std::uint32_t> next;
    for (const Entry& entry : entries) {
      if (const std::uint32_t group = rules_.classes[entry.order]; group != Compatibility::kAlone) {
        next.resize(std::max<std::size_t>(next.size(), group + 1));
        ++next[group];
      }
    }
    index_.entries_.resize(std::reduce(next.begin(), next.end()));
    std::exclusive_scan(next.begin(), next.end(), next.begin(), std::uint32_t{0});
    for (const Entry& entry : entries) {
      if (const std::uint32_t group = rules_.classes[entry.order]; group != Compatibility::kAlone) {
        index_.entries_[next[group]++] = entry;
      }
    }
    return next;
  }

  std::uint32_t add_node(std::uint32_t begin, std::uint32_t end, std::uint32_t parent) {
    index_.nodes_.push_back({kNoSizes, begin, end, parent, kNoNode});
    index_.spans_.resize(index_.spans_.size() + rule_count_);
    return static_cast<std::uint32_t>(index_.nodes_.size() - 1);
  }

  /// Records what the node spans, and picks the axis that is longest beside a query's width.
  Axis measure(std::uint32_t at, std::span<const Entry> entries) {
    Node& node = index_.nodes_[at];
    node.sizes = index_.present_sizes(node);
    size_spread_ = std::max(size_spread_, spread(node.sizes));
    Axis best{Key::size, 0, 4 * spread(node.sizes) / (size_spread_ + 1)};
    const auto consider = [&](Axis axis) { best = axis.merit > best.merit ? axis : best; };
    Range* span = index_.spans_.data() + at * rule_count_;
    for (std::size_t rule = 0; rule < rules_.range_rules.size(); ++rule) {
      Range lows = kNoSizes;
      Range highs = kNoSizes;
      double width = spread(kAnySize);
      for (const Entry& entry : entries) {
        const Range range = rules_.range_rules[rule][entry.order];
        lows = hull(lows, {range.low, range.low});
        highs = hull(highs, {range.high, range.high});
        width = std::min(width, spread(range));
      }
      *span++ = {lows.low, highs.high};
      consider({Key::low, rule, spread(lows) / (2 * width + 1)});
      consider({Key::high, rule, spread(highs) / (2 * width + 1)});
    }
    for (std::size_t rule = 0; rule < rules_.allow_rules.size(); ++rule) {
      Range values = kNoSizes;
      for (const Entry& entry : entries) {
        const std::uint32_t value = rules_.allow_rules[rule].values[entry.order];
        values = hull(values, {value, value});
      }
      *span++ = values;
      consider({Key::allowed, rule, 4 * spread(values)});
    }
    return best;
  }

  [[nodiscard]] std::int64_t key_of(const Entry& entry, const Axis& axis) const {
    switch (axis.key) {
      case Key::low:
        return rules_.range_rules[axis.rule][entry.order].low;
      case Key::high:
        return rules_.range_rules[axis.rule][entry.order].high;
      case Key::allowed:
        return rules_.allow_rules[axis.rule].values[entry.order];
      case Key::size:
        break;
    }
    return entry.size;
  }

  void split(std::uint32_t at) {
    const std::uint32_t begin = index_.nodes_[at].begin;
    const std::uint32_t end = index_.nodes_[at].end;
    const std::span<Entry> entries(index_.entries_.data() + begin, end - begin);
    const Axis axis = measure(at, entries);
    if (entries.size() <= kLeafSize) {
      // The sequence that nth_element leaves differs between standard libraries.
      std::ranges::sort(entries, {}, &Entry::order);
      for (const Entry& entry : entries) {
        index_.leaf_of_[entry.order] = at;
      }
      return;
    }
    const std::uint32_t half = (end - begin) / 2;
    std::nth_element(entries.begin(), entries.begin() + half, entries.end(),
                     [&](const Entry& a, const Entry& b) {
                       const std::int64_t key_a = key_of(a, axis);
                       const std::int64_t key_b = key_of(b, axis);
                       return key_a != key_b ? key_a < key_b : a.order < b.order;
                     });
    const std::uint32_t first_child = add_node(begin, begin + half, at);
    add_node(begin + half, end, at);
    index_.nodes_[at].first_child = first_child;
    split(first_child);
    split(first_child + 1);
  }

  PartnerIndex& index_;
  const Compatibility& rules_;
  std::size_t rule_count_;
  double size_spread_ = 0;
};

PartnerIndex::PartnerIndex(const Compatibility& compatibility, OrderIndex order_count,
                           std::span<const Entry> entries)
    : compatibility_(&compatibility), present_(order_count, 0) {
  for (const Entry& entry : entries) {
    present_[entry.order] = 1;
  }
  if (!compatibility.pairs) {
    leaf_of_.assign(order_count, kNoNode);
    Builder(*this).build(entries);
    return;
  }
  entries_.resize(order_count);
  for (OrderIndex order = 0; order < order_count; ++order) {
    entries_[order].order = order;
  }
  for (const Entry& entry : entries) {
    entries_[entry.order] = entry;
  }
}

PartnerIndex::PartnerIndex(const Compatibility& compatibility, std::span<const Quantity> sizes)
    : PartnerIndex(compatibility, static_cast<OrderIndex>(sizes.size()),
                   entry_for_each_size(sizes)) {}

void PartnerIndex::erase(OrderIndex order) { set_present(order, false); }

void PartnerIndex::restore(OrderIndex order) { set_present(order, true); }

void PartnerIndex::set_present(OrderIndex order, bool present) {
  if (contains(order) == present) {
    return;
  }
  present_[order] = present ? 1 : 0;
  if (leaf_of_.empty()) {
    return;
  }
  for (std::uint32_t at = leaf_of_[order]; at != kNoNode; at = nodes_[at].parent) {
    const Range sizes = present_sizes(nodes_[at]);
    if (sizes == nodes_[at].sizes) {
      break;
    }
    nodes_[at].sizes = sizes;
  }
}

Range PartnerIndex::present_sizes(const Node& node) const {
  if (node.first_child != kNoNode) {
    return hull(nodes_[node.first_child].sizes, nodes_[node.first_child + 1].sizes);
  }
  Range sizes = kNoSizes;
  for (std::uint32_t place = node.begin; place < node.end; ++place) {
    if (const Entry& entry = entries_[place]; present_[entry.order] != 0) {
      sizes = hull(sizes, {entry.size, entry.size});
    }
  }
  return sizes;
}

std::uint32_t PartnerIndex::root_for(OrderIndex order) const {
  const std::uint32_t group = compatibility_->classes.empty() ? 0 : compatibility_->classes[order];
  return group < class_roots_.size() ? class_roots_[group] : kNoNode;
}

bool PartnerIndex::may_hold_partner(std::uint32_t node, OrderIndex order, Range sizes) const {
  const Range held = nodes_[node].sizes;
  if (std::max(held.low, sizes.low) > std::min(held.high, sizes.high)) {
    return false;
  }
  const Compatibility& rules = *compatibility_;
  const Range* span = spans_.data() + node * (rules.range_rules.size() + rules.allow_rules.size());
  return std::ranges::all_of(rules.range_rules,
                             [&](const auto& ranges) { return ranges[order].meets(*span++); }) &&
         std::ranges::all_of(rules.allow_rules, [&](const AllowRule& rule) {
           return allows_some(rule, rule.values[order], *span++);
         });
}

std::optional<OrderIndex> PartnerIndex::largest(OrderIndex order, Range sizes) const {
  return largest_if(order, sizes, [](OrderIndex) { return true; });
}

std::optional<OrderIndex> PartnerIndex::smallest(OrderIndex order, Range sizes) const {
  return smallest_if(order, sizes, [](OrderIndex) { return true; });
}

std::optional<Graph> list_pairs(const Compatibility& compatibility, OrderIndex order_count,
                                std::size_t most) {
  PartnerIndex later(compatibility, std::vector<Quantity>(order_count, 0));
  std::vector<OrderPair> pairs;
  for (OrderIndex order = 0; order < order_count; ++order) {
    later.erase(order);
    const bool within_limit = later.for_each(order, PartnerIndex::kAnySize, [&](OrderIndex other) {
      pairs.push_back({order, other});
      return pairs.size() <= most;
    });
    if (!within_limit) {
      return std::nullopt;
    }
  }
  return Graph(order_count, pairs);
}

}  // namespace lotpack
