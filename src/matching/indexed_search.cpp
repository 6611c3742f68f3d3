// The search on a graph that is too dense to list. Two sets follow the labels, one of unreached and
// one of even nodes, and are asked only for edges that break them. Three things keep the number of
// questions near the number of nodes:
// - A node takes a few unreached neighbours in each turn. One tree that took them all would be
//   dissolved by the next augmentation, again and again.
// - For the same reason an even node takes one graft in each round.
// - A node looks at a few even neighbours only, since in a large blossom nearly all are its own.
//   When nothing else is left to do, each blossom in turn is hidden and asked for any other.
#include <algorithm>
#include <utility>

#include "matching/alternating_forest.hpp"

namespace lotpack::matching {
namespace {

class IndexedSearch {
 public:
  IndexedSearch(NodeSet& full, NodeSet& empty, TwinCounts twins, std::span<const Edge> start)
      : unreached_(full), even_(empty), forest_(twins, start, &changes_) {}

  Matching run() {
    while (!forest_.settled()) {
      while (const std::optional<Node> node = forest_.next()) {
        scan(*node);
      }
      graft();
      if (forest_.settled()) {
        join_blossoms();
      }
    }
    return forest_.result();
  }

 private:
  static constexpr std::size_t kEvenPerTurn = 3;
  static constexpr std::size_t kUnreachedPerTurn = 3;

  void follow_labels() {
    for (const Node node : changes_) {
      unreached_.set_member(node, forest_.label(node) == Label::unreached);
      even_.set_member(node, forest_.label(node) == Label::even);
    }
    changes_.clear();
  }

  /// Returns whether the node is still even, and may have more neighbours in the set.
  bool offer_some(Node node, const NodeSet& set, std::size_t most) {
    if (forest_.label(node) != Label::even) {
      return false;
    }
    follow_labels();
    set.find_neighbours(node, most, found_);
    for (const Node other : found_) {
      forest_.offer(node, other);
    }
    return found_.size() == most && forest_.label(node) == Label::even;
  }

  void scan(Node node) {
    if (offer_some(node, even_, kEvenPerTurn)) {
      unchecked_.push_back(node);
    }
    if (offer_some(node, unreached_, kUnreachedPerTurn)) {
      forest_.requeue(node);
    }
  }

  bool find_even_neighbour(Node node) {
    even_.find_neighbours(node, 1, found_);
    return !found_.empty();
  }

  /// Leaves in `loose_` the nodes whose even neighbours all have a graft already.
  void graft() {
    forest_.take_loose(loose_);
    follow_labels();
    std::erase_if(loose_, [&](Node node) {
      return forest_.label(node) != Label::unreached || !find_even_neighbour(node);
    });
    std::vector<Edge> grafts;
    std::erase_if(loose_, [&](Node node) {
      if (!find_even_neighbour(node)) {
        return false;
      }
      grafts.push_back({found_.front(), node});
      even_.set_member(found_.front(), false);
      return true;
    });
    for (const auto [stock, node] : grafts) {
      even_.set_member(stock, true);
      forest_.requeue(stock);
    }
    for (const auto [stock, node] : grafts) {
      forest_.offer(stock, node);
      if (forest_.label(node) == Label::unreached) {
        loose_.push_back(node);
      }
    }
  }

  /// Offers an edge to another blossom for each unchecked node that has one.
  void join_blossoms() {
    std::vector<std::pair<std::uint32_t, Node>> by_blossom;
    for (const Node node : unchecked_) {
      if (forest_.label(node) == Label::even) {
        by_blossom.emplace_back(forest_.blossom(node), node);
      }
    }
    std::ranges::sort(by_blossom);
    by_blossom.erase(std::unique(by_blossom.begin(), by_blossom.end()), by_blossom.end());
    unchecked_.clear();
    std::vector<Edge> joins;
    std::vector<Node> hidden;
    for (std::size_t at = 0; at < by_blossom.size(); ++at) {
      const auto [blossom, node] = by_blossom[at];
      if (at == 0 || blossom != by_blossom[at - 1].first) {
        set_even(hidden, true);
        forest_.list_blossom(node, hidden);
        set_even(hidden, false);
      }
      if (find_even_neighbour(node)) {
        joins.push_back({node, found_.front()});
        unchecked_.push_back(node);
      }
    }
    if (!joins.empty()) {
      set_even(hidden, true);
    }
    for (const auto [node, other] : joins) {
      forest_.offer(node, other);
    }
  }

  void set_even(std::span<const Node> nodes, bool member) {
    for (const Node node : nodes) {
      even_.set_member(node, member);
    }
  }

  NodeSet& unreached_;
  NodeSet& even_;
  /// Nodes whose labels the two sets do not know yet.
  std::vector<Node> changes_;
  AlternatingForest forest_;
  std::vector<Node> loose_;
  /// Even nodes that have not seen all their even neighbours.
  std::vector<Node> unchecked_;
  std::vector<Node> found_;
};

}  // namespace

Matching maximum_matching(NodeSet& full, NodeSet& empty, TwinCounts twins,
                          std::span<const Edge> start) {
  return IndexedSearch(full, empty, twins, start).run();
}

}  // namespace lotpack::matching
