#pragma once

#include <utility>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

/// The children of each order of a forest, with constant-time change.
class ChildLists {
 public:
  explicit ChildLists(OrderIndex count) : nodes_(count) {}

  [[nodiscard]] OrderIndex parent(OrderIndex order) const { return nodes_[order].parent; }

  template <typename Visit>
  void for_each_child(OrderIndex order, Visit&& visit) const {
    for (OrderIndex child = nodes_[order].first_child; child != kNoOrder;
         child = nodes_[child].next) {
      visit(child);
    }
  }

  void set_parent(OrderIndex order, OrderIndex parent) {
    Node& node = nodes_[order];
    if (node.parent != kNoOrder) {
      (node.previous == kNoOrder ? nodes_[node.parent].first_child : nodes_[node.previous].next) =
          node.next;
      if (node.next != kNoOrder) {
        nodes_[node.next].previous = node.previous;
      }
    }
    node = {parent, node.first_child};
    if (parent != kNoOrder) {
      node.next = std::exchange(nodes_[parent].first_child, order);
      if (node.next != kNoOrder) {
        nodes_[node.next].previous = order;
      }
    }
  }

 private:
  struct Node {
    OrderIndex parent = kNoOrder;
    OrderIndex first_child = kNoOrder;
    OrderIndex previous = kNoOrder;
    OrderIndex next = kNoOrder;
  };

  std::vector<Node> nodes_;
};

}  // namespace lotpack
