// Tidying (Propositions 2.1 and 2.3). Pooling each order's pure batches leaves it one part-filled
// batch at most. A shift round a cycle of orders and mixed batches changes no order's total and no
// batch's load, and removes a piece. Pieces that hang off the cycles are peeled away first, so a
// plan that is a forest costs linear time, and any other O(pieces log pieces).
#include "postsolve/tidy.hpp"

#include "postsolve/piece_forest.hpp"
#include "postsolve/pooled_plan.hpp"

namespace lotpack {
namespace {

/// The pieces that lie on a cycle, or on a path between two.
std::vector<std::uint32_t> pieces_among_cycles(const PooledPlan& pooled) {
  // Each vertex keeps the exclusive or of its pieces' indices. Once one piece is left, that is its
  // index, so no adjacency list is needed.
  struct Vertex {
    std::uint32_t degree = 0;
    std::uint32_t pieces = 0;
  };
  const auto orders = static_cast<std::uint32_t>(pooled.pools.size());
  std::vector<Vertex> vertices(orders + pooled.batch_count());
  const auto ends = [&](std::uint32_t piece) {
    return std::array{pooled.pieces[piece].order, orders + pooled.batch_of[piece]};
  };
  for (std::uint32_t piece = 0; piece < pooled.pieces.size(); ++piece) {
    for (const std::uint32_t end : ends(piece)) {
      ++vertices[end].degree;
      vertices[end].pieces ^= piece;
    }
  }
  for (std::uint32_t start = 0; start < vertices.size(); ++start) {
    for (std::uint32_t leaf = start; vertices[leaf].degree == 1;) {
      const std::uint32_t piece = vertices[leaf].pieces;
      vertices[leaf].degree = 0;
      leaf ^= ends(piece)[0] ^ ends(piece)[1];
      --vertices[leaf].degree;
      vertices[leaf].pieces ^= piece;
    }
  }
  std::vector<std::uint32_t> core;
  for (std::uint32_t piece = 0; piece < pooled.pieces.size(); ++piece) {
    if (vertices[ends(piece)[1]].degree > 0 && vertices[ends(piece)[0]].degree > 0) {
      core.push_back(piece);
    }
  }
  return core;
}

}  // namespace

void break_cycles(const Instance& instance, PooledPlan& pooled) {
  const std::vector<std::uint32_t> core = pieces_among_cycles(pooled);
  if (core.empty()) {
    return;
  }
  PieceForest forest;
  std::vector<PieceForest::Node> node_of(instance.size() + pooled.batch_count(), kNoOrder);
  const auto vertex = [&](std::uint32_t place) {
    if (node_of[place] == kNoOrder) {
      node_of[place] = forest.add_vertex();
    }
    return node_of[place];
  };
  std::vector<PieceForest::Node> nodes;
  nodes.reserve(core.size());
  for (const std::uint32_t at : core) {
    const Piece& piece = pooled.pieces[at];
    const PieceForest::Node order = vertex(piece.order);
    const PieceForest::Node batch = vertex(instance.size() + pooled.batch_of[at]);
    nodes.push_back(
        forest.add_piece(order, batch, piece.quantity, instance.smallest_piece(piece.order)));
    forest.insert(nodes.back());
  }
  for (std::size_t at = 0; at < core.size(); ++at) {
    pooled.pieces[core[at]].quantity = forest.amount(nodes[at]);
  }
  pooled.pool_single_pieces();
}

Plan tidy_plan(const Instance& instance, const Plan& plan) {
  if (!instance.is_plain()) {
    return plan;
  }
  PooledPlan pooled(instance, plan);
  break_cycles(instance, pooled);
  return pooled.to_plan(instance);
}

}  // namespace lotpack
