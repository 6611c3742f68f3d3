#pragma once

#include <utility>
#include <vector>

#include "search/forest/forest.hpp"

namespace lotpack {

/// The children of each vertex of a forest, with constant-time change.
class ChildLists {
 public:
  void resize(Vertex count) { nodes_.resize(count); }

  [[nodiscard]] Vertex parent(Vertex vertex) const { return nodes_[vertex].parent; }
  /// These two return kNoVertex if there is none.
  [[nodiscard]] Vertex first_child(Vertex vertex) const { return nodes_[vertex].first_child; }
  [[nodiscard]] Vertex next_sibling(Vertex vertex) const { return nodes_[vertex].next; }

  template <typename Visit>
  void for_each_child(Vertex vertex, Visit&& visit) const {
    for (Vertex child = first_child(vertex); child != kNoVertex; child = next_sibling(child)) {
      visit(child);
    }
  }

  template <typename Visit>
  void for_each_neighbour(Vertex vertex, Visit&& visit) const {
    if (parent(vertex) != kNoVertex) {
      visit(parent(vertex));
    }
    for_each_child(vertex, visit);
  }

  void set_parent(Vertex vertex, Vertex parent) {
    Node& node = nodes_[vertex];
    if (node.parent != kNoVertex) {
      (node.previous == kNoVertex ? nodes_[node.parent].first_child : nodes_[node.previous].next) =
          node.next;
      if (node.next != kNoVertex) {
        nodes_[node.next].previous = node.previous;
      }
    }
    node = {parent, node.first_child};
    if (parent != kNoVertex) {
      node.next = std::exchange(nodes_[parent].first_child, vertex);
      if (node.next != kNoVertex) {
        nodes_[node.next].previous = vertex;
      }
    }
  }

 private:
  struct Node {
    Vertex parent = kNoVertex;
    Vertex first_child = kNoVertex;
    Vertex previous = kNoVertex;
    Vertex next = kNoVertex;
  };

  std::vector<Node> nodes_;
};

}  // namespace lotpack
