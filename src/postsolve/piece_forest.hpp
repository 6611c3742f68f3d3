// A forest whose vertices are orders and batches, and whose edges are pieces, as link-cut trees
// (Sleator and Tarjan). Along a path, pieces point from order to batch and from batch to order in
// turn. A shift adds to those of one direction what it takes from the others, which keeps every
// inner vertex's total. Each operation takes amortised logarithmic time, however long the path.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

class PieceForest {
 public:
  /// Vertices and pieces alike are nodes.
  using Node = std::uint32_t;

  Node add_vertex();
  /// A piece that no shift may leave between zero and `smallest`. It starts outside the forest.
  Node add_piece(Node order, Node batch, Quantity amount, Quantity smallest);

  /// Puts the piece into the forest. If it closes a cycle, shifts round that until a piece is
  /// gone; where no such shift is legal, the piece stays outside, as it is.
  void insert(Node piece);

  [[nodiscard]] Quantity amount(Node piece);

 private:
  static constexpr Node kNone = std::numeric_limits<Node>::max();
  static constexpr Quantity kNoPiece = std::numeric_limits<Quantity>::max();

  struct Least {
    Quantity amount = kNoPiece;
    /// Of the amount less the smallest piece.
    Quantity slack = kNoPiece;
  };

  struct Data {
    std::array<Node, 2> child{kNone, kNone};
    Node parent = kNone;
    /// kNone in a vertex.
    Node order = kNone;
    Node batch = kNone;
    /// 0 if the piece's order comes before its batch on its path, and otherwise 1.
    std::uint8_t direction = 0;
    /// These two are still owed to the children: the reversal first, and then the shift.
    bool reversed = false;
    Quantity shift = 0;
    Quantity amount = 0;
    Quantity smallest = 0;
    /// Over this node's subtree, for each direction.
    std::array<Least, 2> least;
  };

  bool try_shift(Node piece, std::size_t shrinking);
  bool collect_emptied(Node top, std::size_t direction, Quantity loss);
  void link(Node piece);
  void cut(Node piece);

  [[nodiscard]] bool is_top(Node node) const;
  void reverse(Node node);
  /// Adds `gain` to the pieces of direction 0 under `node`, and takes it from the others.
  void shift(Node node, Quantity gain);
  void push_down(Node node);
  void pull_up(Node node);
  void rotate(Node node);
  void splay(Node node);
  void expose(Node node);
  void make_root(Node node);

  std::vector<Data> nodes_;
  std::vector<Node> path_;
  std::vector<Node> emptied_;
};

}  // namespace lotpack
