#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

/// A simple undirected graph in flat arrays, with each vertex's neighbours in rising order.
class Graph {
 public:
  Graph() = default;
  /// Drops loops and repeated edges.
  Graph(std::uint32_t vertex_count, std::span<const OrderPair> edges);
  /// Takes lists that are already sorted and symmetric. `starts` ends with the size of `targets`.
  static Graph from_lists(std::vector<std::uint32_t> starts, std::vector<std::uint32_t> targets);

  [[nodiscard]] std::uint32_t vertex_count() const {
    return static_cast<std::uint32_t>(starts_.size() - 1);
  }
  [[nodiscard]] std::size_t edge_count() const { return targets_.size() / 2; }
  [[nodiscard]] std::span<const std::uint32_t> neighbours(std::uint32_t vertex) const {
    return {targets_.data() + starts_[vertex], targets_.data() + starts_[vertex + 1]};
  }
  [[nodiscard]] bool has_edge(std::uint32_t a, std::uint32_t b) const {
    if (matrix_.empty()) {
      return is_listed(a, b);
    }
    const std::size_t bit = std::size_t{a} * vertex_count() + b;
    return (matrix_[bit / 64] >> (bit % 64) & 1U) != 0;
  }

  /// The subgraph on `vertices`, numbered by their places there.
  [[nodiscard]] Graph induced(std::span<const std::uint32_t> vertices) const;

 private:
  [[nodiscard]] bool is_listed(std::uint32_t a, std::uint32_t b) const;
  void add_matrix_if_dense();

  std::vector<std::uint32_t> starts_{0};
  std::vector<std::uint32_t> targets_;
  /// A bit for each pair, where that takes little more memory than the lists.
  std::vector<std::uint64_t> matrix_;
};

}  // namespace lotpack
