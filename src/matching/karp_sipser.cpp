// Karp and Sipser's start: a node with one free neighbour takes it, which is never a mistake, and
// only when there is no such node is a guess made. Linear, and nearly maximum on sparse graphs.
#include "matching/karp_sipser.hpp"

namespace lotpack::matching {
namespace {

class KarpSipser {
 public:
  KarpSipser(const Graph& graph, TwinCounts twins) : graph_(graph), degrees_(twins.size(), 0) {
    std::vector<std::uint8_t> takes_part(twins.size());
    for (Node node = 0; node < twins.size(); ++node) {
      takes_part[node] = twins[node] % 2 != 0 ? 1 : 0;
    }
    for (Node node = 0; node < twins.size(); ++node) {
      if (takes_part[node] != 0) {
        for (const Node other : graph.neighbours(node)) {
          degrees_[node] += takes_part[other];
        }
      }
      if (degrees_[node] == 1) {
        leaves_.push_back(node);
      }
    }
  }

  std::vector<Edge> run() && {
    for (Node node = 0; node < degrees_.size(); ++node) {
      while (!leaves_.empty()) {
        const Node leaf = leaves_.back();
        leaves_.pop_back();
        match(leaf);
      }
      match(node);
    }
    return std::move(edges_);
  }

 private:
  /// Matches a free node with the neighbour that has the fewest other chances.
  void match(Node node) {
    if (degrees_[node] == 0) {
      return;
    }
    Node mate = node;
    for (const Node other : graph_.neighbours(node)) {
      if (degrees_[other] > 0 && (mate == node || degrees_[other] < degrees_[mate])) {
        mate = other;
      }
    }
    edges_.push_back({node, mate});
    degrees_[node] = 0;
    degrees_[mate] = 0;
    leave(node);
    leave(mate);
  }

  void leave(Node node) {
    for (const Node other : graph_.neighbours(node)) {
      if (degrees_[other] > 0 && --degrees_[other] == 1) {
        leaves_.push_back(other);
      }
    }
  }

  const Graph& graph_;
  /// The free neighbours of a free node; 0 for any other node.
  std::vector<std::uint32_t> degrees_;
  std::vector<Node> leaves_;
  std::vector<Edge> edges_;
};

}  // namespace

std::vector<Edge> karp_sipser(const Graph& graph, TwinCounts twins) {
  return KarpSipser(graph, twins).run();
}

}  // namespace lotpack::matching
