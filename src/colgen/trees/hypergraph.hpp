// The hypergraph whose trees are the patterns. An edge is a set of two to k compatible orders, by
// their types: a mixed batch with no amounts yet. For k = 2 the edges are the compatible pairs.
// Where there are too many to list, a sample of them still serves to find plans, but proves
// nothing.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "colgen/patterns/pattern.hpp"
#include "util/budget.hpp"
#include "util/graph.hpp"
#include "util/random.hpp"

namespace lotpack {

class Hypergraph {
 public:
  /// Lists all edges if there are at most `most`, and otherwise about that many.
  Hypergraph(const OrderTypes& types, std::size_t most, Random& random, Budget& budget);

  [[nodiscard]] bool complete() const { return complete_; }
  [[nodiscard]] EdgeIndex size() const { return static_cast<EdgeIndex>(starts_.size() - 1); }
  [[nodiscard]] std::span<const TypeIndex> members(EdgeIndex edge) const {
    return {members_.data() + starts_[edge], members_.data() + starts_[edge + 1]};
  }
  /// The edges that hold the type.
  [[nodiscard]] std::span<const EdgeIndex> at(TypeIndex type) const { return incident_[type]; }
  /// The edge's members, less one of `parent`.
  void list_children(EdgeIndex edge, TypeIndex parent, std::vector<TypeIndex>& children) const;
  /// The edge of the batch whose first child is at `batch`, or kNoEdge.
  [[nodiscard]] EdgeIndex find(const Pattern& pattern, std::uint32_t batch) const;

 private:
  void add(std::span<const TypeIndex> clique);
  void add_if_new(std::span<const TypeIndex> clique);
  [[nodiscard]] bool may_join(std::span<const TypeIndex> clique, TypeIndex type) const;
  bool list_cliques(const Graph& graph, std::vector<TypeIndex>& clique,
                    std::span<const TypeIndex> candidates, std::size_t most, Budget& budget);
  bool list_all(const Graph& graph, std::size_t most, Budget& budget);
  void sample(const Graph* graph, std::size_t most, Random& random, Budget& budget);
  void add_exact_fits();

  const OrderTypes* types_;
  bool complete_ = false;
  std::vector<std::uint32_t> starts_{0};
  std::vector<TypeIndex> members_;
  std::vector<std::vector<EdgeIndex>> incident_;
  /// By the sum of the members' keys.
  std::unordered_map<std::uint64_t, EdgeIndex> by_key_;
};

}  // namespace lotpack
