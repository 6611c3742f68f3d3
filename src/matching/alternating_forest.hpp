// Edmonds' search from all exposed vertices at once, apart from the question of where edges come
// from. Blossoms are merged by union-find, and paths through them are rebuilt from Gabow's bridge
// labels. An edge between two trees augments the matching and dissolves those two; every other
// tree stays, so a failed tree is never searched again.
//
// A shortest augmenting path passes through at most one matched pair of twins of each node. So
// such pairs lie dormant as a count, and are given vertices one at a time, as paths need them.
//
// The matching is maximum once no even node has a neighbour that is unreached, or even and in
// another blossom. The caller offers edges until that holds.
#pragma once

#include <cstdint>
#include <deque>
#include <limits>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "matching/matching.hpp"

namespace lotpack::matching {

class AlternatingForest {
 public:
  /// If `changes` is given, each node whose label changes is appended to it.
  AlternatingForest(TwinCounts twins, std::span<const Edge> start,
                    std::vector<Node>* changes = nullptr);

  /// A node is even if one of its twins is, and odd if all are.
  [[nodiscard]] Label label(Node node) const { return labels_[node]; }

  /// The next even node whose edges must be offered.
  std::optional<Node> next();
  /// Makes `next` return this even node once more.
  void requeue(Node node) { enqueue(nodes_[node].leader); }

  /// Grows a tree, shrinks a blossom or augments. Does nothing unless `from` is even.
  void offer(Node from, Node to);

  /// Appends the nodes that dissolved trees have left unreached. Their edges to even nodes must be
  /// offered again.
  void take_loose(std::vector<Node>& loose);

  /// Whether `next` and `take_loose` have nothing to give.
  [[nodiscard]] bool settled() const { return queue_.empty() && loose_.empty(); }

  /// A number that the even nodes of one tree share.
  [[nodiscard]] std::uint32_t tree(Node node) const { return vertices_[nodes_[node].leader].root; }
  /// Cuts the tree of the even `node` back to its root, which other trees can still find but which
  /// does not grow. Only one tree rests at a time; returns false if one does already.
  bool rest(Node node);
  [[nodiscard]] bool is_resting(Node node) const { return nodes_[node].leader == resting_; }
  /// Lets that tree grow again.
  void wake();

  /// A number that the even nodes of one blossom share.
  std::uint32_t blossom(Node node) { return base_of(nodes_[node].leader); }
  /// Replaces `members` with the nodes in the blossom of the even `node`.
  void list_blossom(Node node, std::vector<Node>& members) const;

  [[nodiscard]] Matching result() const;

 private:
  using VertexIndex = std::uint32_t;
  static constexpr VertexIndex kNone = std::numeric_limits<VertexIndex>::max();

  struct Vertex {
    Node node = 0;
    VertexIndex mate = kNone;
    VertexIndex next_twin = kNone;
    VertexIndex root = kNone;
    VertexIndex next_in_tree = kNone;
    /// The union-find parent, towards the blossom's base.
    VertexIndex base = kNone;
    /// A ring.
    VertexIndex next_in_blossom = kNone;
    /// The even vertex two steps nearer to the root; or, with `bridge`, the ends of the edge that
    /// made this odd vertex even.
    VertexIndex from = kNone;
    VertexIndex bridge = kNone;
    Label label = Label::unreached;
    bool queued = false;
    bool twins_linked = false;
    bool marked = false;
  };

  struct Twins {
    /// The newest vertex, which heads the list.
    VertexIndex first = kNone;
    /// The even twin that is scanned for them all.
    VertexIndex leader = kNone;
    /// Twins without a vertex; an even number.
    std::int64_t dormant = 0;
  };

  VertexIndex add_vertex(Node node);
  void add_matched_pair(Node a, Node b);
  VertexIndex spare_twin(Node node);
  void set_label(Node node, Label label);
  void enqueue(VertexIndex vertex);
  void make_even(VertexIndex vertex, VertexIndex from, VertexIndex bridge);
  void join_tree(VertexIndex vertex, VertexIndex root);
  void link_twins(VertexIndex even, Node node);
  void link(VertexIndex even, VertexIndex other);
  VertexIndex base_of(VertexIndex vertex);
  VertexIndex common_base(VertexIndex a, VertexIndex b);
  void clear_marks();
  void shrink_path(VertexIndex near, VertexIndex far, VertexIndex base);
  void rematch(VertexIndex vertex, VertexIndex mate);
  void dissolve(VertexIndex root);

  std::vector<Vertex> vertices_;
  std::vector<Twins> nodes_;
  std::vector<Label> labels_;
  std::vector<Node>* changes_;
  VertexIndex resting_ = kNone;
  std::deque<VertexIndex> queue_;
  std::vector<VertexIndex> loose_;
  std::vector<VertexIndex> marked_;
  std::vector<std::pair<VertexIndex, VertexIndex>> rematches_;
};

}  // namespace lotpack::matching
