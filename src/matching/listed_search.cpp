// The search on a listed graph: each even node offers all its edges, and each node that a
// dissolved tree leaves behind is grafted on to a tree that remains.
//
// An augmenting path has two ends, so one tree need not grow for the matching to be maximum. That
// saves most of the work where a last root would take the whole graph into one blossom.
#include "matching/alternating_forest.hpp"
#include "matching/karp_sipser.hpp"

namespace lotpack::matching {
namespace {

void offer_edges(AlternatingForest& forest, const Graph& graph, Node node) {
  for (const Node other : graph.neighbours(node)) {
    if (forest.label(other) != Label::odd) {
      forest.offer(node, other);
      if (forest.label(node) != Label::even) {
        return;
      }
    }
  }
}

void graft_node(AlternatingForest& forest, const Graph& graph, Node node) {
  for (const Node other : graph.neighbours(node)) {
    if (forest.label(node) != Label::unreached) {
      return;
    }
    if (forest.label(other) == Label::even && !forest.is_resting(other)) {
      forest.offer(other, node);
    }
  }
}

class ListedSearch {
 public:
  ListedSearch(const Graph& graph, TwinCounts twins)
      : graph_(graph), forest_(twins, karp_sipser(graph, twins)) {}

  /// Rests a tree that has been the only one to grow for `patience` nodes, a few times at most.
  void settle(std::size_t patience) {
    std::vector<Node> loose;
    while (!forest_.settled()) {
      while (const std::optional<Node> node = forest_.next()) {
        if (!rests(*node, patience)) {
          offer_edges(forest_, graph_, *node);
        }
      }
      loose.clear();
      forest_.take_loose(loose);
      for (const Node node : loose) {
        graft_node(forest_, graph_, node);
      }
    }
  }

  AlternatingForest& forest() { return forest_; }

 private:
  bool rests(Node node, std::size_t patience) {
    const std::uint32_t tree = forest_.tree(node);
    streak_ = std::exchange(last_tree_, tree) == tree ? streak_ + 1 : 0;
    if (streak_ != patience || rests_left_ == 0 || !forest_.rest(node)) {
      return false;
    }
    --rests_left_;
    return true;
  }

  const Graph& graph_;
  AlternatingForest forest_;
  std::uint32_t last_tree_ = 0;
  std::size_t streak_ = 0;
  /// Each rest may cost a search of the whole graph from one side.
  int rests_left_ = 4;
};

std::size_t patience_for(const Graph& graph) { return 2 + graph.vertex_count() / 128; }

}  // namespace

std::vector<Edge> maximum_matching_edges(const Graph& graph, TwinCounts twins) {
  ListedSearch search(graph, twins);
  search.settle(patience_for(graph));
  return search.forest().result().edges;
}

Matching maximum_matching(const Graph& graph, TwinCounts twins) {
  ListedSearch search(graph, twins);
  search.settle(patience_for(graph));
  search.forest().wake();
  search.settle(std::numeric_limits<std::size_t>::max());
  return search.forest().result();
}

}  // namespace lotpack::matching
