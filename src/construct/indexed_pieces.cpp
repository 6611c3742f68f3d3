// The auxiliary graph under rules, asked through PartnerIndex. The start is greedy by size: large
// pieces have the fewest partners, so they choose first, and take the largest that fits.
#include <algorithm>
#include <functional>
#include <utility>

#include "construct/auxiliary_graph.hpp"
#include "model/partner_index.hpp"

namespace lotpack {
namespace {

/// Indexed by the room that a piece leaves, so that searches meet the tightest fits first.
class PieceSet final : public matching::NodeSet {
 public:
  explicit PieceSet(const AuxiliaryGraph& graph)
      : graph_(&graph),
        remainders_(index_nodes(0, graph.halves_of(0))),
        halves_(index_nodes(graph.halves_of(0), graph.node_count())) {}

  void set_member(matching::Node node, bool member) override {
    PartnerIndex& index = graph_->is_half(node) ? halves_ : remainders_;
    if (member) {
      index.restore(graph_->order_of(node));
    } else {
      index.erase(graph_->order_of(node));
    }
  }

  void find_neighbours(matching::Node node, std::size_t most,
                       std::vector<matching::Node>& found) const override {
    found.clear();
    const auto add = [&](matching::Node other) {
      found.push_back(other);
      return found.size() < most;
    };
    const OrderIndex order = graph_->order_of(node);
    if (graph_->is_small(node)) {
      const matching::Node own = graph_->is_half(node) ? order : graph_->halves_of(order);
      if (contains(own) && graph_->is_small(own) && !add(own)) {
        return;
      }
      if (!halves_.for_each(order, PartnerIndex::kAnySize,
                            [&](OrderIndex other) { return add(graph_->halves_of(other)); })) {
        return;
      }
    }
    remainders_.for_each(order, rooms_for(node), add);
  }

  [[nodiscard]] bool contains(matching::Node node) const {
    return (graph_->is_half(node) ? halves_ : remainders_).contains(graph_->order_of(node));
  }

  [[nodiscard]] std::optional<matching::Node> tightest_remainder(matching::Node node) const {
    return remainders_.smallest(graph_->order_of(node), rooms_for(node));
  }

 private:
  [[nodiscard]] Range rooms_for(matching::Node node) const {
    return {graph_->double_size(node), PartnerIndex::kAnySize.high};
  }

  [[nodiscard]] PartnerIndex index_nodes(matching::Node begin, matching::Node end) const {
    std::vector<PartnerIndex::Entry> entries;
    for (matching::Node node = begin; node < end; ++node) {
      if (graph_->twins()[node] > 0) {
        entries.push_back({graph_->order_of(node), graph_->double_room(node)});
      }
    }
    return {graph_->instance().compatibility, graph_->instance().size(), entries};
  }

  const AuxiliaryGraph* graph_;
  PartnerIndex remainders_;
  PartnerIndex halves_;
};

/// Leaves `free` empty.
std::vector<matching::Edge> match_greedily(const AuxiliaryGraph& graph, PieceSet& free) {
  std::vector<std::pair<Quantity, matching::Node>> large;
  for (matching::Node node = 0; node < graph.node_count(); ++node) {
    if (!graph.is_small(node)) {
      large.emplace_back(graph.double_size(node), node);
    }
    if (!graph.is_small(node) || graph.twins()[node] % 2 == 0) {
      free.set_member(node, false);
    }
  }
  std::ranges::sort(large, std::greater{});
  std::vector<matching::Edge> edges;
  const auto match = [&](matching::Node node, matching::Node other) {
    free.set_member(other, false);
    edges.push_back({node, other});
  };
  for (const auto& [size, node] : large) {
    if (const std::optional<matching::Node> other = free.tightest_remainder(node)) {
      match(node, *other);
    }
  }
  std::vector<matching::Node> found;
  for (matching::Node node = 0; node < graph.node_count(); ++node) {
    if (free.contains(node)) {
      free.set_member(node, false);
      free.find_neighbours(node, 1, found);
      if (!found.empty()) {
        match(node, found.front());
      }
    }
  }
  return edges;
}

}  // namespace

std::vector<matching::Edge> match_indexed_pieces(const AuxiliaryGraph& graph) {
  PieceSet all(graph);
  PieceSet free = all;
  const std::vector<matching::Edge> start = match_greedily(graph, free);
  return matching::maximum_matching(all, free, graph.twins(), start).edges;
}

}  // namespace lotpack
