// Theorem 3.2's reduction: a graph has a vertex cover of c vertices exactly when its problem has a
// plan of 2 * edges + c batches.
#pragma once

#include <compare>
#include <cstdint>
#include <vector>

#include "lotpack/plan.hpp"
#include "lotpack/problem.hpp"

namespace lotpack {

/// A graph whose vertices are numbered from 1, as in its file.
class CoverGraph {
 public:
  struct Edge {
    std::uint32_t first = 0;
    std::uint32_t second = 0;

    friend auto operator<=>(const Edge&, const Edge&) = default;
  };

  /// Drops repeated edges. Throws InputError on a loop, or an end that is not a vertex.
  CoverGraph(std::uint32_t vertex_count, std::vector<Edge> edges);

  [[nodiscard]] std::uint32_t vertex_count() const { return vertex_count_; }
  /// Sorted, each with its lower end first.
  [[nodiscard]] const std::vector<Edge>& edges() const { return edges_; }

 private:
  std::uint32_t vertex_count_;
  std::vector<Edge> edges_;
};

/// Vertex 7 is the order "v7"; the edge from 7 to 9 is the path "e7-9a", "e7-9m", "e7-9b".
/// Vertices with no edge have no order. Throws InputError past the limit on orders.
Problem cover_problem(const CoverGraph& graph);

/// The compatible pairs of `cover_problem(graph)`.
std::vector<OrderPair> cover_pairs(const CoverGraph& graph);

/// A cover, in rising order. From any valid plan for `cover_problem(graph)`, it has at most
/// batches - 2 * edges vertices.
std::vector<std::uint32_t> recover_cover(const CoverGraph& graph, const Plan& plan);

}  // namespace lotpack
