// Vertex cover, solved as batch consolidation through Theorem 3.2.
#pragma once

#include <cstdint>
#include <vector>

#include "lotpack/cover_graph.hpp"
#include "lotpack/graph_files.hpp"
#include "lotpack/solve.hpp"

namespace lotpack {

struct CoverResult {
  /// In rising order. Its size is the cover's size.
  std::vector<std::uint32_t> vertices;
  /// No cover is smaller.
  std::int64_t lower_bound = 0;
  /// The run on the graph's problem, counted in batches.
  Result solved;

  [[nodiscard]] std::int64_t size() const { return static_cast<std::int64_t>(vertices.size()); }
  [[nodiscard]] Status status() const {
    return size() == lower_bound ? Status::optimal : Status::feasible;
  }
};

/// Solves the graph's problem and recovers a cover. Progress is reported in batches.
CoverResult solve_cover(const CoverGraph& graph, const SolveOptions& options = {});

}  // namespace lotpack
