#include "model/components.hpp"

#include "model/partner_index.hpp"

namespace lotpack {
namespace {

/// Labels each of `orders` with a number that its component alone has. Each order leaves the
/// index when it is reached, so no pair is met twice.
std::vector<std::uint32_t> label_components(const Compatibility& compatibility,
                                            std::span<const OrderIndex> orders,
                                            OrderIndex order_count) {
  std::vector<PartnerIndex::Entry> entries;
  entries.reserve(orders.size());
  for (const OrderIndex order : orders) {
    entries.push_back({order, 0});
  }
  PartnerIndex unreached(compatibility, order_count, entries);
  std::vector<std::uint32_t> labels(order_count);
  std::vector<OrderIndex> queue;
  for (const OrderIndex first : orders) {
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
  const OrderIndex order_count =
      compatibility.pairs ? compatibility.pairs->vertex_count() : std::ranges::max(orders) + 1;
  const std::vector<std::uint32_t> labels = label_components(compatibility, orders, order_count);
  std::vector<std::uint32_t> sizes(order_count);
  for (const OrderIndex order : orders) {
    ++sizes[labels[order]];
  }
  std::vector<std::uint32_t> places(order_count);
  for (const OrderIndex order : orders) {
    const std::uint32_t label = labels[order];
    if (sizes[label] == 1) {
      components.lone.push_back(order);
      continue;
    }
    if (label == order) {
      places[label] = static_cast<std::uint32_t>(components.connected.size());
      components.connected.emplace_back().reserve(sizes[label]);
    }
    components.connected[places[label]].push_back(order);
  }
  return components;
}

}  // namespace lotpack
