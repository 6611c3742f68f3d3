// Maximum matching in general graphs. A graph is given by its nodes: a node stands for any number
// of twin vertices, which are adjacent to each other and to all twins of the neighbouring nodes.
// No cost grows with the number of twins.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "util/graph.hpp"

namespace lotpack::matching {

using Node = std::uint32_t;
using TwinCounts = std::span<const std::int64_t>;

struct Edge {
  Node first = 0;
  Node second = 0;
};

/// The Gallai-Edmonds label, which twins share. Some maximum matching misses an even vertex; the
/// odd vertices are the other neighbours of even ones, and attain the Tutte-Berge bound.
enum class Label : std::uint8_t { unreached, odd, even };

struct Matching {
  /// The matched pairs of vertices from different nodes. The other twins of a node are matched
  /// with each other, but for one if their number is odd.
  std::vector<Edge> edges;
  /// For each node: the proof that no matching is larger.
  std::vector<Label> labels;
};

/// For a graph whose edges are listed.
Matching maximum_matching(const Graph& graph, TwinCounts twins);
/// The same without the proof, which can be most of the work.
std::vector<Edge> maximum_matching_edges(const Graph& graph, TwinCounts twins);

/// A set of the nodes of a graph that is too dense to list.
class NodeSet {
 public:
  virtual ~NodeSet() = default;

  /// Does nothing if it is so already.
  virtual void set_member(Node node, bool member) = 0;
  /// Replaces `found` with up to `most` members that are neighbours of `node`.
  virtual void find_neighbours(Node node, std::size_t most, std::vector<Node>& found) const = 0;
};

/// For a graph that is only asked. `full` must hold every node that has twins, and `empty` none;
/// both are used up. `start` is a matching to improve on.
Matching maximum_matching(NodeSet& full, NodeSet& empty, TwinCounts twins,
                          std::span<const Edge> start);

}  // namespace lotpack::matching
