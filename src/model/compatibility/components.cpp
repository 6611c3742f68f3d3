#include "model/compatibility/components.hpp"

#include <utility>

#include "model/compatibility/partner_index.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// Labels each order with one of its component's. Each leaves the index when it is reached, so no
/// pair is met twice.
std::vector<std::uint32_t> label_components(const Compatibility& compatibility,
                                            OrderIndex order_count) {
  std::vector<std::uint32_t> labels(order_count);
  if (compatibility.is_open()) {
    return labels;
  }
  PartnerIndex unreached(compatibility, std::vector<Quantity>(order_count));
  std::vector<OrderIndex> queue;
  for (OrderIndex first = 0; first < order_count; ++first) {
    if (!unreached.contains(first)) {
      continue;
    }
    const auto reach = [&](OrderIndex order) {
      unreached.erase(order);
      labels[order] = first;
      queue.push_back(order);
      return true;
    };
    reach(first);
    while (!queue.empty()) {
      const OrderIndex order = queue.back();
      queue.pop_back();
      unreached.for_each(order, PartnerIndex::kAnySize, reach);
    }
  }
  return labels;
}

/// The same a class at a time, so that the rules' values in use stay in the cache.
std::vector<std::uint32_t> label_components_by_class(const Compatibility& compatibility,
                                                     std::span<const OrderIndex> orders) {
  std::vector<std::uint32_t> labels = all_orders(std::ranges::max(orders) + 1);
  std::vector<std::vector<OrderIndex>> classes;
  for (const OrderIndex order : orders) {
    const std::uint32_t group = compatibility.classes.empty() ? 0 : compatibility.classes[order];
    if (group != Compatibility::kAlone) {
      classes.resize(std::max<std::size_t>(classes.size(), group + 1));
      classes[group].push_back(order);
    }
  }
  for (const std::vector<OrderIndex>& members : classes) {
    const auto count = static_cast<OrderIndex>(members.size());
    if (count > 1) {
      const std::vector<std::uint32_t> places =
          label_components(compatibility.subset(members), count);
      for (OrderIndex place = 0; place < count; ++place) {
        labels[members[place]] = members[places[place]];
      }
    }
  }
  return labels;
}

/// The same for a pair list, breadth first, so that the next lists are known and can be fetched.
std::vector<std::uint32_t> label_listed_components(const Compatibility& compatibility,
                                                   std::span<const OrderIndex> orders) {
  constexpr std::size_t kFetchAhead = 8;
  const Graph& pairs = *compatibility.pairs;
  const bool only_pairs = compatibility.is_only_pairs();
  std::vector<std::uint8_t> waiting(pairs.vertex_count());
  for (const OrderIndex order : orders) {
    waiting[order] = 1;
  }
  std::vector<std::uint32_t> labels(pairs.vertex_count());
  std::vector<OrderIndex> queue(orders.size() + kFetchAhead);
  std::size_t end = 0;
  // Written first and kept later, since the test is as hard to predict as a coin.
  const auto reach = [&](OrderIndex order) {
    queue[end] = order;
    end += std::exchange(waiting[order], 0);
  };
  for (const OrderIndex first : orders) {
    std::size_t next = end;
    for (reach(first); next < end; ++next) {
      const OrderIndex order = queue[next];
      __builtin_prefetch(pairs.neighbours(queue[next + kFetchAhead]).data());
      labels[order] = first;
      for (const OrderIndex other : pairs.neighbours(order)) {
        if (only_pairs || (waiting[other] != 0 && compatibility.meet_rules(order, other))) {
          reach(other);
        }
      }
    }
  }
  return labels;
}

}  // namespace

Components find_components(const Compatibility& compatibility, std::span<const OrderIndex> orders) {
  Components components;
  if (orders.size() < 2) {
    components.lone.assign(orders.begin(), orders.end());
    return components;
  }
  if (compatibility.is_open()) {
    components.connected.emplace_back(orders.begin(), orders.end());
    return components;
  }
  const std::vector<std::uint32_t> labels = compatibility.pairs
                                                ? label_listed_components(compatibility, orders)
                                                : label_components_by_class(compatibility, orders);
  std::vector<std::uint32_t> sizes(labels.size());
  for (const OrderIndex order : orders) {
    ++sizes[labels[order]];
  }
  std::vector<std::uint32_t> places(labels.size(), kNoOrder);
  for (const OrderIndex order : orders) {
    const std::uint32_t label = labels[order];
    if (sizes[label] == 1) {
      components.lone.push_back(order);
      continue;
    }
    if (places[label] == kNoOrder) {
      places[label] = static_cast<std::uint32_t>(components.connected.size());
      components.connected.emplace_back().reserve(sizes[label]);
    }
    components.connected[places[label]].push_back(order);
  }
  return components;
}

}  // namespace lotpack
