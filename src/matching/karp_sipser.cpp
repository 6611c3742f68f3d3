// Karp and Sipser's start: a node with one free neighbour takes it, which is never a mistake, and
// only when there is no such node is a guess made. Linear, and nearly maximum on sparse graphs.
//
// Twins stay paired with each other here. A node beside such a pair has a way out that others lack,
// so it counts one neighbour more, and guesses last. Two such nodes that are left over split a
// pair.
#include "matching/karp_sipser.hpp"

#include <algorithm>
#include <limits>
#include <utility>

namespace lotpack::matching {
namespace {

class KarpSipser {
 public:
  KarpSipser(const Graph& graph, TwinCounts twins)
      : graph_(graph),
        twins_(twins),
        degrees_(twins.size(), 0),
        beside_twins_(twins.size(), 0),
        leaves_(twins.size() + 1) {
    constexpr unsigned kFree = 1;
    constexpr unsigned kPaired = 2;
    std::vector<std::uint8_t> kinds(twins.size());
    for (Node node = 0; node < twins.size(); ++node) {
      kinds[node] = static_cast<std::uint8_t>((twins[node] % 2 != 0 ? kFree : 0) |
                                              (twins[node] > 1 ? kPaired : 0));
    }
    for (Node node = 0; node < twins.size(); ++node) {
      if ((kinds[node] & kFree) != 0) {
        unsigned around = 0;
        for (const Node other : graph.neighbours(node)) {
          degrees_[node] += kinds[other] & kFree;
          around |= kinds[other];
        }
        beside_twins_[node] = (around & kPaired) != 0 ? 1 : 0;
        degrees_[node] += beside_twins_[node];
      }
      add_leaf_if(node, degrees_[node] == 1);
    }
  }

  std::vector<Edge> run() && {
    for (const int guessing : {0, 1}) {
      for (Node node = 0; node < degrees_.size(); ++node) {
        while (leaf_count_ > 0) {
          match(leaves_[--leaf_count_]);
        }
        if (beside_twins_[node] == guessing) {
          match(node);
        }
      }
    }
    split_pairs();
    return std::move(edges_);
  }

 private:
  /// Matches a free node with the neighbour that has the fewest other chances.
  void match(Node node) {
    if (degrees_[node] == 0) {
      return;
    }
    // The degree above the node, so that one minimum finds both. A degree of 0 wraps round.
    std::uint64_t least = std::numeric_limits<std::uint64_t>::max();
    for (const Node other : graph_.neighbours(node)) {
      least = std::min(least, std::uint64_t{degrees_[other] - 1} << 32U | other);
    }
    const auto mate = static_cast<Node>(least);
    if (least >> 32U == std::numeric_limits<std::uint32_t>::max()) {
      return;
    }
    edges_.push_back({node, mate});
    degrees_[node] = 0;
    degrees_[mate] = 0;
    leave(node);
    leave(mate);
  }

  void split_pairs() {
    constexpr Node kNobody = std::numeric_limits<Node>::max();
    constexpr Node kSplit = kNobody - 1;
    std::vector<Node> suitors;
    for (Node node = 0; node < degrees_.size(); ++node) {
      if (degrees_[node] == 0) {
        continue;
      }
      suitors.resize(degrees_.size(), kNobody);
      for (const Node pair : graph_.neighbours(node)) {
        if (twins_[pair] < 2 || suitors[pair] == kSplit) {
          continue;
        }
        const Node other = std::exchange(suitors[pair], node);
        if (other != kNobody && degrees_[other] > 0) {
          edges_.insert(edges_.end(), {{node, pair}, {other, pair}});
          degrees_[node] = degrees_[other] = 0;
          suitors[pair] = kSplit;
          break;
        }
      }
    }
  }

  void leave(Node node) {
    for (const Node other : graph_.neighbours(node)) {
      const std::uint32_t degree = degrees_[other];
      degrees_[other] = degree - (degree > 0 ? 1 : 0);
      add_leaf_if(other, degree == 2);
    }
  }

  /// Without a branch, which would be as hard to predict as a coin.
  void add_leaf_if(Node node, bool is_leaf) {
    leaves_[leaf_count_] = node;
    leaf_count_ += is_leaf ? 1 : 0;
  }

  const Graph& graph_;
  TwinCounts twins_;
  /// The free neighbours of a free node; 0 for any other node.
  std::vector<std::uint32_t> degrees_;
  std::vector<std::uint8_t> beside_twins_;
  /// A stack. No node becomes a leaf twice.
  std::vector<Node> leaves_;
  std::size_t leaf_count_ = 0;
  std::vector<Edge> edges_;
};

}  // namespace

std::vector<Edge> karp_sipser(const Graph& graph, TwinCounts twins) {
  return KarpSipser(graph, twins).run();
}

}  // namespace lotpack::matching
