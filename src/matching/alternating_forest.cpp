#include "matching/alternating_forest.hpp"

#include <cassert>

namespace lotpack::matching {

AlternatingForest::AlternatingForest(TwinCounts twins, std::span<const Edge> start,
                                     std::vector<Node>* changes)
    : nodes_(twins.size()), labels_(twins.size(), Label::unreached), changes_(changes) {
  vertices_.reserve(twins.size() + twins.size() / 2);
  for (Node node = 0; node < twins.size(); ++node) {
    nodes_[node].dormant = twins[node];
  }
  for (const Edge edge : start) {
    add_matched_pair(edge.first, edge.second);
  }
  for (Node node = 0; node < twins.size(); ++node) {
    if (nodes_[node].dormant % 2 != 0) {
      const VertexIndex root = add_vertex(node);
      join_tree(root, root);
      make_even(root, kNone, kNone);
    }
  }
}

std::optional<Node> AlternatingForest::next() {
  while (!queue_.empty()) {
    const VertexIndex vertex = queue_.front();
    queue_.pop_front();
    vertices_[vertex].queued = false;
    if (vertices_[vertex].label != Label::even || vertex == resting_) {
      continue;
    }
    const Node node = vertices_[vertex].node;
    if (nodes_[node].leader == kNone) {
      nodes_[node].leader = vertex;
      set_label(node, Label::even);
    }
    if (nodes_[node].leader != vertex) {
      link(vertex, nodes_[node].leader);
      continue;
    }
    if (!std::exchange(vertices_[vertex].twins_linked, true)) {
      link_twins(vertex, node);
    }
    if (labels_[node] == Label::even) {
      return node;
    }
  }
  return std::nullopt;
}

void AlternatingForest::offer(Node from, Node to) {
  if (labels_[from] != Label::even || labels_[to] == Label::odd) {
    return;
  }
  const VertexIndex even = nodes_[from].leader;
  if (labels_[to] == Label::even) {
    link(even, nodes_[to].leader);
  } else if (const VertexIndex spare = spare_twin(to); spare != kNone) {
    // Its mate becomes the node's leader, and takes care of the other twins in its turn.
    link(even, spare);
    link(even, vertices_[spare].mate);
  } else {
    link_twins(even, to);
    if (labels_[from] == Label::even && labels_[to] == Label::unreached) {
      set_label(to, Label::odd);
    }
  }
}

void AlternatingForest::take_loose(std::vector<Node>& loose) {
  std::vector<VertexIndex> vertices;
  vertices.swap(loose_);
  for (const VertexIndex vertex : vertices) {
    const Node node = vertices_[vertex].node;
    if (vertices_[vertex].label != Label::unreached) {
      continue;
    }
    if (labels_[node] == Label::even) {
      link(nodes_[node].leader, vertex);
    } else if (const VertexIndex first = nodes_[node].first; !vertices_[first].marked) {
      vertices_[first].marked = true;
      marked_.push_back(first);
      loose.push_back(node);
    }
  }
  clear_marks();
}

bool AlternatingForest::rest(Node node) {
  const VertexIndex root = tree(node);
  // Twins of the root would lean on it to be scanned.
  const Twins& twins = nodes_[vertices_[root].node];
  if (resting_ != kNone || twins.dormant > 0 || vertices_[twins.first].next_twin != kNone) {
    return false;
  }
  dissolve(root);
  join_tree(root, root);
  make_even(root, kNone, kNone);
  resting_ = root;
  return true;
}

void AlternatingForest::wake() {
  if (resting_ != kNone) {
    enqueue(std::exchange(resting_, kNone));
  }
}

void AlternatingForest::list_blossom(Node node, std::vector<Node>& members) const {
  members.clear();
  VertexIndex vertex = nodes_[node].leader;
  do {
    members.push_back(vertices_[vertex].node);
    vertex = vertices_[vertex].next_in_blossom;
  } while (vertex != nodes_[node].leader);
}

Matching AlternatingForest::result() const {
  Matching matching{{}, labels_};
  matching.edges.reserve(vertices_.size() / 2);
  for (const Vertex& vertex : vertices_) {
    if (vertex.mate != kNone && vertex.node < vertices_[vertex.mate].node) {
      matching.edges.push_back({vertex.node, vertices_[vertex.mate].node});
    }
  }
  return matching;
}

AlternatingForest::VertexIndex AlternatingForest::add_vertex(Node node) {
  assert(nodes_[node].dormant > 0);
  const auto vertex = static_cast<VertexIndex>(vertices_.size());
  vertices_.push_back({.node = node, .next_twin = std::exchange(nodes_[node].first, vertex)});
  --nodes_[node].dormant;
  return vertex;
}

void AlternatingForest::add_matched_pair(Node a, Node b) {
  const VertexIndex first = add_vertex(a);
  const VertexIndex second = add_vertex(b);
  vertices_[first].mate = second;
  vertices_[second].mate = first;
}

/// An unreached vertex of the node that is matched with a twin, if one is to be had at once.
AlternatingForest::VertexIndex AlternatingForest::spare_twin(Node node) {
  if (const VertexIndex first = nodes_[node].first; first != kNone) {
    const Vertex& newest = vertices_[first];
    if (newest.label == Label::unreached && newest.mate == newest.next_twin) {
      return first;
    }
  }
  if (nodes_[node].dormant == 0) {
    return kNone;
  }
  add_matched_pair(node, node);
  return nodes_[node].first;
}

void AlternatingForest::set_label(Node node, Label label) {
  labels_[node] = label;
  if (changes_ != nullptr) {
    changes_->push_back(node);
  }
}

void AlternatingForest::enqueue(VertexIndex vertex) {
  if (!std::exchange(vertices_[vertex].queued, true)) {
    queue_.push_back(vertex);
  }
}

void AlternatingForest::make_even(VertexIndex vertex, VertexIndex from, VertexIndex bridge) {
  Vertex& even = vertices_[vertex];
  even.label = Label::even;
  even.from = from;
  even.bridge = bridge;
  even.twins_linked = false;
  enqueue(vertex);
  if (nodes_[even.node].leader == kNone) {
    nodes_[even.node].leader = vertex;
    set_label(even.node, Label::even);
  }
}

void AlternatingForest::join_tree(VertexIndex vertex, VertexIndex root) {
  Vertex& joined = vertices_[vertex];
  joined.root = root;
  joined.base = vertex;
  joined.next_in_blossom = vertex;
  joined.next_in_tree =
      vertex == root ? kNone : std::exchange(vertices_[root].next_in_tree, vertex);
}

void AlternatingForest::link_twins(VertexIndex even, Node node) {
  for (VertexIndex twin = nodes_[node].first; twin != kNone && vertices_[even].label == Label::even;
       twin = vertices_[twin].next_twin) {
    if (twin != even) {
      link(even, twin);
    }
  }
}

void AlternatingForest::link(VertexIndex even, VertexIndex other) {
  const VertexIndex root = vertices_[even].root;
  const Label label = vertices_[other].label;
  if (label == Label::unreached) {
    const VertexIndex mate = vertices_[other].mate;
    join_tree(other, root);
    join_tree(mate, root);
    vertices_[other].label = Label::odd;
    make_even(mate, even, kNone);
  } else if (label == Label::even && vertices_[other].root != root) {
    rematch(even, other);
    rematch(other, even);
    dissolve(vertices_[other].root);
    dissolve(root);
  } else if (label == Label::even && base_of(even) != base_of(other)) {
    const VertexIndex base = common_base(base_of(even), base_of(other));
    shrink_path(even, other, base);
    shrink_path(other, even, base);
  }
}

AlternatingForest::VertexIndex AlternatingForest::base_of(VertexIndex vertex) {
  while (vertices_[vertex].base != vertex) {
    vertex = vertices_[vertex].base = vertices_[vertices_[vertex].base].base;
  }
  return vertex;
}

/// Climbs from both bases in turn, so that the cost is that of the new blossom, not of the tree.
AlternatingForest::VertexIndex AlternatingForest::common_base(VertexIndex a, VertexIndex b) {
  for (; a == kNone || !vertices_[a].marked; std::swap(a, b)) {
    if (a != kNone) {
      vertices_[a].marked = true;
      marked_.push_back(a);
      a = vertices_[a].from == kNone ? kNone : base_of(vertices_[a].from);
    }
  }
  clear_marks();
  return a;
}

void AlternatingForest::clear_marks() {
  for (const VertexIndex vertex : marked_) {
    vertices_[vertex].marked = false;
  }
  marked_.clear();
}

/// Merges the path from `near` up to `base` into the blossom that the edge to `far` closes.
void AlternatingForest::shrink_path(VertexIndex near, VertexIndex far, VertexIndex base) {
  for (VertexIndex at = base_of(near); at != base; at = base_of(vertices_[at].from)) {
    const VertexIndex odd = vertices_[at].mate;
    for (const VertexIndex member : {at, odd}) {
      vertices_[member].base = base;
      std::swap(vertices_[member].next_in_blossom, vertices_[base].next_in_blossom);
    }
    make_even(odd, near, far);
  }
}

/// Flips the alternating path from the even `vertex` to its root, and gives `vertex` a new mate.
void AlternatingForest::rematch(VertexIndex vertex, VertexIndex mate) {
  rematches_.emplace_back(vertex, mate);
  while (!rematches_.empty()) {
    const auto [at, partner] = rematches_.back();
    rematches_.pop_back();
    Vertex& even = vertices_[at];
    const VertexIndex former = std::exchange(even.mate, partner);
    if (former == kNone || vertices_[former].mate != at) {
      continue;
    }
    if (even.bridge == kNone) {
      vertices_[former].mate = even.from;
      rematches_.emplace_back(even.from, former);
    } else {
      rematches_.emplace_back(even.bridge, even.from);
      rematches_.emplace_back(even.from, even.bridge);
    }
  }
}

void AlternatingForest::dissolve(VertexIndex root) {
  resting_ = root == resting_ ? kNone : resting_;
  for (VertexIndex vertex = root; vertex != kNone; vertex = vertices_[vertex].next_in_tree) {
    const Node node = vertices_[vertex].node;
    vertices_[vertex].label = Label::unreached;
    loose_.push_back(vertex);
    if (nodes_[node].leader == vertex || labels_[node] == Label::odd) {
      nodes_[node].leader = kNone;
      set_label(node, Label::unreached);
    }
  }
}

}  // namespace lotpack::matching
