#include "postsolve/piece_forest.hpp"

#include <algorithm>
#include <utility>

namespace lotpack {

PieceForest::Node PieceForest::add_vertex() {
  nodes_.emplace_back();
  return static_cast<Node>(nodes_.size() - 1);
}

PieceForest::Node PieceForest::add_piece(Node order, Node batch, Quantity amount,
                                         Quantity smallest) {
  const Node piece = add_vertex();
  nodes_[piece] = {.order = order, .batch = batch, .amount = amount, .smallest = smallest};
  pull_up(piece);
  return piece;
}

void PieceForest::insert(Node piece) {
  const Node order = nodes_[piece].order;
  make_root(order);
  expose(nodes_[piece].batch);
  // The order has left the top of its own splay tree only if the batch's path reached it.
  if (nodes_[order].parent == kNone) {
    link(piece);
    return;
  }
  // The path runs from the order to the batch, so the piece closes it in direction 1.
  const std::array<Least, 2>& least = nodes_[nodes_[piece].batch].least;
  const std::size_t cheaper =
      least[0].amount < std::min(least[1].amount, nodes_[piece].amount) ? 0 : 1;
  if ((try_shift(piece, cheaper) || try_shift(piece, 1 - cheaper)) && nodes_[piece].amount > 0) {
    link(piece);
  }
}

Quantity PieceForest::amount(Node piece) {
  splay(piece);
  return nodes_[piece].amount;
}

bool PieceForest::try_shift(Node piece, std::size_t shrinking) {
  Data& closing = nodes_[piece];
  const Node top = closing.batch;
  splay(top);
  Quantity loss = nodes_[top].least[shrinking].amount;
  if (shrinking == 1) {
    loss = std::min(loss, closing.amount);
    if (loss < closing.amount && closing.amount - loss < closing.smallest) {
      return false;
    }
  }
  if (!collect_emptied(top, shrinking, loss)) {
    return false;
  }
  const Quantity gain = shrinking == 1 ? loss : -loss;
  shift(top, gain);
  closing.amount -= gain;
  pull_up(piece);
  for (const Node gone : emptied_) {
    cut(gone);
  }
  return true;
}

/// Lists the pieces that `loss` would empty. Returns false if it would leave one too small.
bool PieceForest::collect_emptied(Node top, std::size_t direction, Quantity loss) {
  emptied_.clear();
  path_.assign(1, top);
  while (!path_.empty()) {
    const Node node = path_.back();
    path_.pop_back();
    if (node == kNone || nodes_[node].least[direction].slack >= loss) {
      continue;
    }
    push_down(node);
    const Data& data = nodes_[node];
    if (data.order != kNone && data.direction == direction && data.amount - data.smallest < loss) {
      if (data.amount != loss) {
        splay(node);  // Pays for the descent.
        return false;
      }
      emptied_.push_back(node);
    }
    path_.insert(path_.end(), data.child.begin(), data.child.end());
  }
  return true;
}

void PieceForest::link(Node piece) {
  Data& data = nodes_[piece];
  make_root(data.batch);
  nodes_[data.batch].parent = piece;
  data.parent = data.order;
}

void PieceForest::cut(Node piece) {
  for (const Node end : {nodes_[piece].order, nodes_[piece].batch}) {
    make_root(piece);
    expose(end);
    nodes_[end].child[0] = kNone;
    nodes_[piece].parent = kNone;
    pull_up(end);
  }
}

bool PieceForest::is_top(Node node) const {
  const Node parent = nodes_[node].parent;
  return parent == kNone || (nodes_[parent].child[0] != node && nodes_[parent].child[1] != node);
}

void PieceForest::reverse(Node node) {
  Data& data = nodes_[node];
  std::swap(data.child[0], data.child[1]);
  std::swap(data.least[0], data.least[1]);
  data.direction = data.direction == 0 ? 1 : 0;
  data.reversed = !data.reversed;
  data.shift = -data.shift;
}

void PieceForest::shift(Node node, Quantity gain) {
  Data& data = nodes_[node];
  if (data.least[0].amount == kNoPiece && data.least[1].amount == kNoPiece) {
    return;
  }
  if (data.order != kNone) {
    data.amount += data.direction == 0 ? gain : -gain;
  }
  data.shift += gain;
  for (Least& least : data.least) {
    if (least.amount != kNoPiece) {
      least.amount += gain;
      least.slack += gain;
    }
    gain = -gain;
  }
}

void PieceForest::push_down(Node node) {
  Data& data = nodes_[node];
  for (const Node child : data.child) {
    if (child != kNone && data.reversed) {
      reverse(child);
    }
    if (child != kNone && data.shift != 0) {
      shift(child, data.shift);
    }
  }
  data.reversed = false;
  data.shift = 0;
}

void PieceForest::pull_up(Node node) {
  Data& data = nodes_[node];
  data.least = {};
  if (data.order != kNone) {
    data.least[data.direction] = {data.amount, data.amount - data.smallest};
  }
  for (const Node child : data.child) {
    for (std::size_t direction = 0; child != kNone && direction < 2; ++direction) {
      Least& least = data.least[direction];
      least.amount = std::min(least.amount, nodes_[child].least[direction].amount);
      least.slack = std::min(least.slack, nodes_[child].least[direction].slack);
    }
  }
}

void PieceForest::rotate(Node node) {
  const Node parent = nodes_[node].parent;
  const Node grandparent = nodes_[parent].parent;
  const std::size_t side = nodes_[parent].child[1] == node ? 1 : 0;
  if (!is_top(parent)) {
    nodes_[grandparent].child[nodes_[grandparent].child[1] == parent ? 1 : 0] = node;
  }
  const Node inner = std::exchange(nodes_[node].child[1 - side], parent);
  nodes_[parent].child[side] = inner;
  if (inner != kNone) {
    nodes_[inner].parent = parent;
  }
  nodes_[parent].parent = node;
  nodes_[node].parent = grandparent;
  pull_up(parent);
}

void PieceForest::splay(Node node) {
  path_.assign(1, node);
  while (!is_top(path_.back())) {
    path_.push_back(nodes_[path_.back()].parent);
  }
  std::for_each(path_.rbegin(), path_.rend(), [this](Node above) { push_down(above); });
  while (!is_top(node)) {
    const Node parent = nodes_[node].parent;
    if (!is_top(parent)) {
      const Node grandparent = nodes_[parent].parent;
      const bool straight =
          (nodes_[parent].child[0] == node) == (nodes_[grandparent].child[0] == parent);
      rotate(straight ? parent : node);
    }
    rotate(node);
  }
  pull_up(node);
}

void PieceForest::expose(Node node) {
  for (Node below = kNone, at = node; at != kNone; below = std::exchange(at, nodes_[at].parent)) {
    splay(at);
    nodes_[at].child[1] = below;
    pull_up(at);
  }
  splay(node);
}

void PieceForest::make_root(Node node) {
  expose(node);
  reverse(node);
}

}  // namespace lotpack
