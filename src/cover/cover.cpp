#include "lotpack/cover.hpp"

#include <algorithm>
#include <stdexcept>

#include "matching/matching.hpp"
#include "solve/goal.hpp"
#include "util/index_map.hpp"

namespace lotpack {
namespace {

/// A cover needs a vertex of each edge in a matching.
std::int64_t most_disjoint_edges(const CoverGraph& graph) {
  IndexMap places(2 * graph.edges().size(), std::size_t{graph.vertex_count()} + 1);
  std::vector<OrderPair> edges;
  edges.reserve(graph.edges().size());
  for (const auto [a, b] : graph.edges()) {
    edges.push_back({places.add(a), places.add(b)});
  }
  const std::vector<std::int64_t> twins(places.size(), 1);
  return std::ssize(matching::maximum_matching_edges(Graph(places.size(), edges), twins));
}

bool covers_every_edge(const CoverGraph& graph, const std::vector<std::uint32_t>& vertices) {
  return std::ranges::all_of(graph.edges(), [&](CoverGraph::Edge edge) {
    return std::ranges::binary_search(vertices, edge.first) ||
           std::ranges::binary_search(vertices, edge.second);
  });
}

}  // namespace

CoverResult solve_cover(const CoverGraph& graph, const SolveOptions& options) {
  const std::int64_t path_batches = 2 * std::ssize(graph.edges());
  CoverResult cover;
  const std::int64_t disjoint_edges = most_disjoint_edges(graph);
  const auto in_vertices = [&](BatchCount bound) {
    return std::max(bound - path_batches, disjoint_edges);
  };
  cover.solved = solve_until(cover_problem(graph), options, [&](auto batches, auto bound) {
    return is_within_gap(batches - path_batches, in_vertices(bound), options.gap);
  });
  cover.vertices = recover_cover(graph, cover.solved.plan);
  cover.lower_bound = in_vertices(cover.solved.lower_bound);
  if (!covers_every_edge(graph, cover.vertices) || cover.size() < cover.lower_bound ||
      cover.size() > cover.solved.plan.batch_count() - path_batches) {
    throw std::logic_error("lotpack's own cover failed its check; please report this fault");
  }
  return cover;
}

}  // namespace lotpack
