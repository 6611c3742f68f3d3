// The paper's auxiliary graph, compressed: each order has one node for its remainder and one for
// all its halves, which are twins. Two pieces are adjacent if their orders are the same or
// compatible, and they fit in one batch.
#pragma once

#include <cstdint>
#include <vector>

#include "matching/matching.hpp"
#include "model/instance.hpp"

namespace lotpack {

class AuxiliaryGraph {
 public:
  /// For each order: its remainder, or 0 for none, and its number of halves.
  AuxiliaryGraph(const Instance& instance, std::vector<Quantity> remainders,
                 std::span<const std::int64_t> halves);

  [[nodiscard]] const Instance& instance() const { return *instance_; }
  /// The pieces in each node. The nodes of halves follow those of remainders, if there are any.
  [[nodiscard]] matching::TwinCounts twins() const { return twins_; }
  [[nodiscard]] matching::Node node_count() const {
    return static_cast<matching::Node>(twins_.size());
  }

  [[nodiscard]] bool is_half(matching::Node node) const { return node >= remainders_.size(); }
  [[nodiscard]] OrderIndex order_of(matching::Node node) const {
    return is_half(node) ? node - instance_->size() : node;
  }
  [[nodiscard]] matching::Node halves_of(OrderIndex order) const {
    return instance_->size() + order;
  }
  [[nodiscard]] Quantity remainder(OrderIndex order) const { return remainders_[order]; }

  /// Twice the size of the node's pieces, which is whole under an odd capacity too.
  [[nodiscard]] Quantity double_size(matching::Node node) const {
    return is_half(node) ? instance_->capacity : 2 * remainders_[node];
  }
  /// Twice the room that one of them leaves.
  [[nodiscard]] Quantity double_room(matching::Node node) const {
    return 2 * instance_->capacity - double_size(node);
  }
  /// Whether its pieces fit beside a half.
  [[nodiscard]] bool is_small(matching::Node node) const {
    return double_size(node) <= instance_->capacity;
  }

 private:
  const Instance* instance_;
  std::vector<Quantity> remainders_;
  std::vector<std::int64_t> twins_;
};

/// A maximum matching, by whichever of the three ways below suits the rules.
std::vector<matching::Edge> match_pieces(const AuxiliaryGraph& graph);

/// With no rule at all. O(n log n).
std::vector<matching::Edge> match_open_pieces(const AuxiliaryGraph& graph);
/// With all compatible pairs in `pairs`.
std::vector<matching::Edge> match_listed_pieces(const AuxiliaryGraph& graph, const Graph& pairs);
/// With any rules, and without listing pairs.
std::vector<matching::Edge> match_indexed_pieces(const AuxiliaryGraph& graph);

/// The Gallai-Edmonds label of each node, under any rules. `start` is a matching to improve on.
std::vector<matching::Label> label_pieces(const AuxiliaryGraph& graph,
                                          std::span<const matching::Edge> start);

}  // namespace lotpack
