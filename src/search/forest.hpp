// A plan as a forest: each vertex offers its spare room to its parent (see room.hpp). The first
// vertices are the orders. With k = 2 they link directly; with a larger k every link passes through
// a hub, whose neighbours are the members of one batch.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "search/room.hpp"

namespace lotpack {

using Vertex = std::uint32_t;
inline constexpr Vertex kNoVertex = std::numeric_limits<Vertex>::max();

class Forest {
 public:
  struct Node {
    Station station;
    Vertex parent = kNoVertex;
    Vertex first_child = kNoVertex;
    Vertex next_sibling = kNoVertex;
    Vertex root = kNoVertex;
    /// For Draft, to tell the vertices that it has reached.
    std::uint64_t visit = 0;
  };

  /// Links the orders that `plan` mixes, but for links that would close a cycle. Roots are
  /// arbitrary, and not yet recorded in the nodes.
  Forest(const Instance& instance, const Plan& plan);

  [[nodiscard]] bool has_hubs() const { return has_hubs_; }
  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(nodes_.size()); }
  [[nodiscard]] Node& operator[](Vertex vertex) { return nodes_[vertex]; }
  [[nodiscard]] const Node& operator[](Vertex vertex) const { return nodes_[vertex]; }
  [[nodiscard]] std::vector<Vertex> parents() const;

  template <typename Visit>
  void for_each_neighbour(Vertex vertex, Visit&& visit) const {
    const Node& node = nodes_[vertex];
    if (node.parent != kNoVertex) {
      visit(node.parent);
    }
    for (Vertex child = node.first_child; child != kNoVertex; child = nodes_[child].next_sibling) {
      visit(child);
    }
  }

  /// `child` has no parent yet.
  void link(Vertex child, Vertex parent) {
    nodes_[child].parent = parent;
    nodes_[child].next_sibling = nodes_[parent].first_child;
    nodes_[parent].first_child = child;
  }

  /// Forgets the vertex's links on its own side. Its whole tree must be cleared with it.
  void clear(Vertex vertex) {
    nodes_[vertex].parent = kNoVertex;
    nodes_[vertex].first_child = kNoVertex;
  }

  Vertex take_hub();
  void release_hub(Vertex hub) { free_hubs_.push_back(hub); }

 private:
  bool has_hubs_;
  std::vector<Node> nodes_;
  std::vector<Vertex> free_hubs_;
};

/// The plan that a legal forest stands for, from its `parents`.
Plan plan_of_forest(const Instance& instance, std::span<const Vertex> parents);

}  // namespace lotpack
