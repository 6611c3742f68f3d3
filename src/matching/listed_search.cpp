// The search on a listed graph: each even node offers all its edges, and each node that a
// dissolved tree leaves behind is grafted on to a tree that remains.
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
    if (forest.label(other) == Label::even) {
      forest.offer(other, node);
    }
  }
}

}  // namespace

Matching maximum_matching(const Graph& graph, TwinCounts twins) {
  AlternatingForest forest(twins, karp_sipser(graph, twins));
  std::vector<Node> loose;
  while (!forest.settled()) {
    while (const std::optional<Node> node = forest.next()) {
      offer_edges(forest, graph, *node);
    }
    loose.clear();
    forest.take_loose(loose);
    for (const Node node : loose) {
      graft_node(forest, graph, node);
    }
  }
  return forest.result();
}

}  // namespace lotpack::matching
