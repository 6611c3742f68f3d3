#include "construct/auxiliary_graph.hpp"

#include <algorithm>
#include <utility>

#include "model/size_limits.hpp"

namespace lotpack {
namespace {

Graph try_every_pair(const Instance& instance) {
  std::vector<OrderPair> pairs;
  for (OrderIndex a = 0; a < instance.size(); ++a) {
    for (OrderIndex b = a + 1; b < instance.size(); ++b) {
      if (instance.compatible(a, b)) {
        pairs.push_back({a, b});
      }
    }
  }
  return {instance.size(), pairs};
}

Graph list_nodes(const AuxiliaryGraph& graph, const Graph& pairs) {
  const bool any_halves = graph.node_count() > pairs.vertex_count();
  std::vector<std::uint32_t> starts{0};
  starts.reserve(graph.node_count() + 1);
  std::vector<std::uint32_t> targets;
  targets.reserve(any_halves ? 8 * pairs.edge_count() + graph.node_count() + 1
                             : 2 * pairs.edge_count() + 1);
  const auto add_nodes = [&](matching::Node node, matching::Node offset, const auto& is_adjacent) {
    const OrderIndex order = graph.order_of(node);
    const auto others = pairs.neighbours(order);
    std::size_t end = targets.size();
    targets.resize(end + others.size() + 1);
    // Written first and kept later, since the test is as hard to predict as a coin.
    const auto add = [&](OrderIndex other) {
      targets[end] = other + offset;
      end += is_adjacent(other) ? 1 : 0;
    };
    const auto middle = std::ranges::lower_bound(others, order);
    std::for_each(others.begin(), middle, add);
    if (order + offset != node) {
      add(order);
    }
    std::for_each(middle, others.end(), add);
    targets.resize(end);
  };
  // A byte for each order stays in the cache, where the counts would not.
  std::vector<std::uint8_t> has_halves(any_halves ? pairs.vertex_count() : 0);
  for (OrderIndex order = 0; order < has_halves.size(); ++order) {
    has_halves[order] = graph.twins()[graph.halves_of(order)] > 0 ? 1 : 0;
  }
  for (matching::Node node = 0; node < graph.node_count(); ++node) {
    if (graph.twins()[node] > 0) {
      const auto room = static_cast<std::uint64_t>(graph.double_room(node) / 2);
      // A remainder of 0 wraps round, and so never fits.
      add_nodes(node, 0, [&](OrderIndex other) {
        return static_cast<std::uint64_t>(graph.remainder(other) - 1) < room;
      });
      if (any_halves && graph.is_small(node)) {
        add_nodes(node, graph.halves_of(0),
                  [&](OrderIndex other) { return has_halves[other] != 0; });
      }
    }
    starts.push_back(static_cast<std::uint32_t>(targets.size()));
  }
  return Graph::from_lists(std::move(starts), std::move(targets));
}

}  // namespace

AuxiliaryGraph::AuxiliaryGraph(const Instance& instance, std::vector<Quantity> remainders,
                               std::span<const std::int64_t> halves)
    : instance_(&instance), remainders_(std::move(remainders)) {
  const bool any_halves = std::ranges::any_of(halves, [](std::int64_t count) { return count > 0; });
  twins_.reserve(remainders_.size() * (any_halves ? 2 : 1));
  for (const Quantity remainder : remainders_) {
    twins_.push_back(remainder > 0 ? 1 : 0);
  }
  if (any_halves) {
    twins_.insert(twins_.end(), halves.begin(), halves.end());
  }
}

std::vector<matching::Edge> match_pieces(const AuxiliaryGraph& graph) {
  const Instance& instance = graph.instance();
  if (instance.compatibility.is_open()) {
    return match_open_pieces(graph);
  }
  if (instance.compatibility.is_only_pairs()) {
    return match_listed_pieces(graph, *instance.compatibility.pairs);
  }
  if (instance.size() <= size_limits().most_orders_to_list_for_matching) {
    return match_listed_pieces(graph, try_every_pair(instance));
  }
  return match_indexed_pieces(graph);
}

// The largest piece fits beside the smallest or beside none. Small pieces all fit with each other,
// so twins lose nothing by staying paired.
std::vector<matching::Edge> match_open_pieces(const AuxiliaryGraph& graph) {
  std::vector<std::pair<Quantity, matching::Node>> by_size;
  by_size.reserve(graph.instance().size());
  for (matching::Node node = 0; node < graph.node_count(); ++node) {
    if (graph.twins()[node] % 2 != 0) {
      by_size.emplace_back(graph.double_size(node), node);
    }
  }
  std::ranges::sort(by_size);
  std::vector<matching::Edge> edges;
  for (std::size_t low = 0, end = by_size.size(); low + 1 < end; --end) {
    if (by_size[low].first <= 2 * graph.instance().capacity - by_size[end - 1].first) {
      edges.push_back({by_size[low++].second, by_size[end - 1].second});
    }
  }
  return edges;
}

std::vector<matching::Edge> match_listed_pieces(const AuxiliaryGraph& graph, const Graph& pairs) {
  return matching::maximum_matching_edges(list_nodes(graph, pairs), graph.twins());
}

}  // namespace lotpack
