#include "search/forest/forest.hpp"

#include "util/disjoint_sets.hpp"

namespace lotpack {

std::vector<Vertex> forest_of_plan(const Instance& instance, const Plan& plan) {
  DisjointSets trees(instance.size());
  std::vector<OrderPair> links;
  Vertex count = instance.size();
  for (const Batch batch : plan) {
    const OrderIndex first = batch.pieces.front().order;
    Vertex centre = needs_hubs(instance) ? kNoVertex : first;
    for (const Piece& piece : batch.pieces) {
      if (!trees.join(first, piece.order)) {
        continue;
      }
      if (centre == kNoVertex) {
        centre = count++;
        links.push_back({centre, first});
      }
      links.push_back({centre, piece.order});
    }
  }

  std::vector<Piece> emptiest(instance.size(), {kNoOrder, instance.capacity + 1});
  for (const Batch batch : plan) {
    const Piece candidate{batch.pieces.back().order, batch.load()};
    Piece& root = emptiest[trees.find(candidate.order)];
    root = candidate.quantity < root.quantity ? candidate : root;
  }

  const Graph graph(count, links);
  std::vector<Vertex> parents(count, kNoVertex);
  std::vector<Vertex> pending;
  for (const Piece& root : emptiest) {
    pending.assign(root.order == kNoOrder ? 0 : 1, root.order);
    while (!pending.empty()) {
      const Vertex vertex = pending.back();
      pending.pop_back();
      for (const Vertex child : graph.neighbours(vertex)) {
        if (child != parents[vertex]) {
          parents[child] = vertex;
          pending.push_back(child);
        }
      }
    }
  }
  return parents;
}

std::vector<Vertex> leaves_first(std::span<const Vertex> parents) {
  std::vector<std::uint32_t> waiting(parents.size());
  for (const Vertex parent : parents) {
    if (parent != kNoVertex) {
      ++waiting[parent];
    }
  }
  std::vector<Vertex> sequence;
  sequence.reserve(parents.size());
  for (Vertex vertex = 0; vertex < parents.size(); ++vertex) {
    if (waiting[vertex] == 0) {
      sequence.push_back(vertex);
    }
  }
  for (std::size_t at = 0; at < sequence.size(); ++at) {
    const Vertex parent = parents[sequence[at]];
    if (parent != kNoVertex && --waiting[parent] == 0) {
      sequence.push_back(parent);
    }
  }
  return sequence;
}

}  // namespace lotpack
