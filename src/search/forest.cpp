#include "search/forest.hpp"

#include "search/disjoint_sets.hpp"

namespace lotpack {

Forest::Forest(const Instance& instance, const Plan& plan)
    : has_hubs_(instance.orders_per_batch > 2), nodes_(instance.size()) {
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    nodes_[order].station = station_of(instance, order);
  }
  OrderSets trees(instance.size());
  std::vector<OrderPair> links;
  for (const Batch batch : plan) {
    const OrderIndex first = batch.pieces.front().order;
    Vertex centre = has_hubs_ ? kNoVertex : first;
    for (const Piece& piece : batch.pieces) {
      if (!trees.join(first, piece.order)) {
        continue;
      }
      if (centre == kNoVertex) {
        centre = take_hub();
        links.push_back({centre, first});
      }
      links.push_back({centre, piece.order});
    }
  }
  const Graph graph(size(), links);
  std::vector<Vertex> pending;
  for (OrderIndex root = 0; root < instance.size(); ++root) {
    pending.assign(trees.find(root) == root ? 1 : 0, root);
    while (!pending.empty()) {
      const Vertex vertex = pending.back();
      pending.pop_back();
      for (const Vertex child : graph.neighbours(vertex)) {
        if (child != nodes_[vertex].parent) {
          link(child, vertex);
          pending.push_back(child);
        }
      }
    }
  }
}

std::vector<Vertex> Forest::parents() const {
  std::vector<Vertex> parents(nodes_.size());
  std::ranges::transform(nodes_, parents.begin(), &Node::parent);
  return parents;
}

Vertex Forest::take_hub() {
  if (free_hubs_.empty()) {
    nodes_.emplace_back();
    return size() - 1;
  }
  const Vertex hub = free_hubs_.back();
  free_hubs_.pop_back();
  return hub;
}

}  // namespace lotpack
