// From matched pieces to a plan in whole units. Under an odd capacity a half is rounded up beside a
// remainder, and of two halves one is rounded up and one down. Those pairs are oriented along
// paths and cycles, so that an order loses half a unit at most, and only if it has another piece
// that gains it back.
#include "construct/matched_batches.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace lotpack {
namespace {

/// Turns edges between halves so that each node is `first` as often as `second`, within one.
void orient_halves(const AuxiliaryGraph& graph, std::vector<matching::Edge>& edges) {
  constexpr std::size_t kNoEnd = std::numeric_limits<std::size_t>::max();
  const auto rest = std::stable_partition(edges.begin(), edges.end(), [&](matching::Edge edge) {
    return graph.is_half(edge.first) && graph.is_half(edge.second);
  });
  // Edge i has the ends 2i and 2i + 1. Ends at one node are joined two by two.
  std::vector<std::size_t> joined(2 * (rest - edges.begin()), kNoEnd);
  std::vector<std::size_t> waiting(graph.node_count(), kNoEnd);
  for (std::size_t end = 0; end < joined.size(); ++end) {
    std::size_t& other = waiting[end % 2 == 0 ? edges[end / 2].first : edges[end / 2].second];
    if (other == kNoEnd) {
      other = end;
    } else {
      joined[end] = other;
      joined[std::exchange(other, kNoEnd)] = end;
    }
  }
  std::vector<bool> done(joined.size() / 2);
  for (const bool cycles_too : {false, true}) {
    for (std::size_t start = 0; start < joined.size(); ++start) {
      std::size_t end = cycles_too || joined[start] == kNoEnd ? start : kNoEnd;
      for (; end != kNoEnd && !done[end / 2]; end = joined[end ^ 1U]) {
        done[end / 2] = true;
        if (end % 2 != 0) {
          std::swap(edges[end / 2].first, edges[end / 2].second);
        }
      }
    }
  }
}

BatchCount count_batches(const AuxiliaryGraph& graph, std::span<const matching::Edge> edges) {
  std::vector<std::int64_t> left(graph.twins().begin(), graph.twins().end());
  for (const auto [first, second] : edges) {
    --left[first];
    --left[second];
  }
  auto count = static_cast<BatchCount>(edges.size());
  for (const std::int64_t pieces : left) {
    count += pieces - pieces / 2;
  }
  return count;
}

}  // namespace

Construction batches_of_matching(const AuxiliaryGraph& graph) {
  const Instance& instance = graph.instance();
  std::vector<matching::Edge> edges = match_pieces(graph);
  if (instance.capacity % 2 != 0) {
    orient_halves(graph, edges);
  }
  Construction result{{}, count_batches(graph, edges)};
  result.plan.reserve(graph.node_count(), graph.node_count() + edges.size());
  std::vector<Quantity> left = instance.quantities;
  const auto piece = [&](matching::Node node, bool round_up) {
    const OrderIndex order = graph.order_of(node);
    return Piece{order, std::min(left[order], (graph.double_size(node) + (round_up ? 1 : 0)) / 2)};
  };
  for (const auto [first, second] : edges) {
    const Piece a = piece(first, true);
    const Piece b = piece(second, !graph.is_half(first));
    // A pair that is not truly mixed is made with the order's other pure batches.
    if (a.order != b.order && a.quantity > 0 && b.quantity > 0) {
      left[a.order] -= a.quantity;
      left[b.order] -= b.quantity;
      result.plan.add({a, b});
    }
  }
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    add_pure_batches(result.plan, order, left[order], instance.capacity,
                     instance.smallest_piece(order));
  }
  return result;
}

}  // namespace lotpack
