// The auxiliary graph under rules, asked through PartnerIndex. The start is greedy by size: large
// pieces have the fewest partners, so they choose first, and take the largest that fits.
//
// They are also matched to the end before any two small pieces are. Otherwise each large piece that
// a search frees late would send a tree through all the small ones.
#include <algorithm>
#include <functional>
#include <utility>

#include "construct/auxiliary_graph.hpp"
#include "model/compatibility/partner_index.hpp"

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
    if (graph_->is_small(node) && only_with_large_) {
      remainders_.for_each(order, {graph_->double_size(node), graph_->instance().capacity - 1},
                           add);
      return;
    }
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

  /// A copy in which two small pieces are not neighbours.
  [[nodiscard]] PieceSet only_with_large() const {
    PieceSet copy = *this;
    copy.only_with_large_ = true;
    return copy;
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
  bool only_with_large_ = false;
};

/// Leaves in `free` the small remainders that it did not take, and nothing else.
std::vector<matching::Edge> match_large_greedily(const AuxiliaryGraph& graph, PieceSet& free) {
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
  for (const auto& [size, node] : large) {
    if (const std::optional<matching::Node> other = free.tightest_remainder(node)) {
      free.set_member(*other, false);
      edges.push_back({node, *other});
    }
  }
  return edges;
}

/// A maximum matching of the large pieces. `free` is left as `match_large_greedily` leaves it.
std::vector<matching::Edge> match_large(const AuxiliaryGraph& graph, const PieceSet& all,
                                        PieceSet& free) {
  const std::vector<matching::Edge> start = match_large_greedily(graph, free);
  PieceSet full = all.only_with_large();
  PieceSet empty = free.only_with_large();
  std::vector<std::int64_t> remainders(graph.twins().begin(), graph.twins().end());
  for (matching::Node node = 0; node < graph.node_count(); ++node) {
    empty.set_member(node, false);
    if (graph.is_half(node)) {
      remainders[node] = 0;
      full.set_member(node, false);
    }
  }
  std::vector<matching::Edge> edges =
      matching::maximum_matching(full, empty, remainders, start).edges;
  for (const auto [first, second] : edges) {
    free.set_member(first, false);
    free.set_member(second, false);
  }
  return edges;
}

/// Leaves `free` empty.
void match_small_greedily(const AuxiliaryGraph& graph, PieceSet& free,
                          std::vector<matching::Edge>& edges) {
  std::vector<matching::Node> found;
  for (matching::Node node = 0; node < graph.node_count(); ++node) {
    if (free.contains(node)) {
      free.set_member(node, false);
      free.find_neighbours(node, 1, found);
      if (!found.empty()) {
        free.set_member(found.front(), false);
        edges.push_back({node, found.front()});
      }
    }
  }
}

}  // namespace

std::vector<matching::Edge> match_indexed_pieces(const AuxiliaryGraph& graph) {
  PieceSet all(graph);
  PieceSet free = all;
  std::vector<matching::Edge> start = match_large(graph, all, free);
  match_small_greedily(graph, free, start);
  return matching::maximum_matching(all, free, graph.twins(), start).edges;
}

std::vector<matching::Label> label_pieces(const AuxiliaryGraph& graph,
                                          std::span<const matching::Edge> start) {
  PieceSet all(graph);
  PieceSet none = all;
  for (matching::Node node = 0; node < graph.node_count(); ++node) {
    if (graph.twins()[node] > 0) {
      none.set_member(node, false);
    }
  }
  return matching::maximum_matching(all, none, graph.twins(), start).labels;
}

}  // namespace lotpack
