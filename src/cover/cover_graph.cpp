// The reduction of Theorem 3.2. The capacity C is the largest degree plus one. A vertex is an order
// of its degree, and an edge is a path of orders of C - 1, 1 and C - 1 between its ends. The
// vertices' orders come first, and then three for each edge.
//
// A path needs two batches, with one unit to spare. A vertex that gives exactly one unit to each of
// its edges stays out of the cover. Any other has a pure batch, or costs some path a further batch.
// A path that takes a unit from both ends needs three, and that pays for one of them.
#include "lotpack/cover_graph.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "lotpack/error.hpp"
#include "lotpack/problem_builder.hpp"
#include "util/graph.hpp"

namespace lotpack {
namespace {

/// The graph without its lone vertices, numbered from 0 as their orders are.
struct UsedVertices {
  explicit UsedVertices(const CoverGraph& graph) {
    for (const auto [a, b] : graph.edges()) {
      names.insert(names.end(), {a, b});
    }
    std::ranges::sort(names);
    names.erase(std::unique(names.begin(), names.end()), names.end());
    const auto place = [&](std::uint32_t name) {
      return static_cast<OrderIndex>(std::ranges::lower_bound(names, name) - names.begin());
    };
    for (const auto [a, b] : graph.edges()) {
      edges.push_back({place(a), place(b)});
    }
  }

  [[nodiscard]] OrderIndex count() const { return static_cast<OrderIndex>(names.size()); }

  [[nodiscard]] std::vector<OrderPair> path_pairs() const {
    std::vector<OrderPair> pairs;
    pairs.reserve(4 * edges.size());
    OrderIndex at = count();
    for (const auto [a, b] : edges) {
      pairs.insert(pairs.end(), {{a, at}, {at, at + 1}, {at + 1, at + 2}, {at + 2, b}});
      at += 3;
    }
    return pairs;
  }

  std::vector<std::uint32_t> names;
  std::vector<OrderPair> edges;
};

/// For each order of a path, how much of a vertex's order shares its batches.
std::vector<Quantity> given_to_paths(const UsedVertices& used, const Plan& plan) {
  std::vector<Quantity> given(3 * used.edges.size());
  for (const Batch batch : plan) {
    if (batch.pieces.size() == 2) {
      const auto [vertex, path] = std::ranges::minmax(batch.pieces, {}, &Piece::order);
      if (vertex.order < used.count() && path.order - used.count() < given.size()) {
        given[path.order - used.count()] += vertex.quantity * batch.repeat;
      }
    }
  }
  return given;
}

}  // namespace

CoverGraph::CoverGraph(std::uint32_t vertex_count, std::vector<Edge> edges)
    : vertex_count_(vertex_count), edges_(std::move(edges)) {
  for (Edge& edge : edges_) {
    if (edge.first > edge.second) {
      std::swap(edge.first, edge.second);
    }
    if (edge.first == 0 || edge.first == edge.second || edge.second > vertex_count) {
      throw InputError(fmt::format("the edge {} {} must join two different vertices from 1 to {}",
                                   edge.first, edge.second, vertex_count));
    }
  }
  std::ranges::sort(edges_);
  edges_.erase(std::unique(edges_.begin(), edges_.end()), edges_.end());
}

Problem cover_problem(const CoverGraph& graph) {
  const UsedVertices used(graph);
  std::vector<Quantity> degrees(used.count());
  Quantity largest = 1;
  for (const auto [a, b] : used.edges) {
    largest = std::max({largest, ++degrees[a], ++degrees[b]});
  }
  ProblemBuilder builder(largest + 1);
  for (OrderIndex vertex = 0; vertex < used.count(); ++vertex) {
    builder.add_order(fmt::format("v{}", used.names[vertex]), degrees[vertex]);
  }
  for (const auto [a, b] : graph.edges()) {
    builder.add_order(fmt::format("e{}-{}a", a, b), largest);
    builder.add_order(fmt::format("e{}-{}m", a, b), 1);
    builder.add_order(fmt::format("e{}-{}b", a, b), largest);
  }
  return builder.pairs(used.path_pairs()).build();
}

std::vector<OrderPair> cover_pairs(const CoverGraph& graph) {
  return UsedVertices(graph).path_pairs();
}

std::vector<std::uint32_t> recover_cover(const CoverGraph& graph, const Plan& plan) {
  const UsedVertices used(graph);
  const std::vector<Quantity> given = given_to_paths(used, plan);
  std::vector<bool> covers(used.count());
  for (std::size_t at = 0; at < used.edges.size(); ++at) {
    const auto [a, b] = used.edges[at];
    covers[a] = covers[a] || given[3 * at] != 1;
    covers[b] = covers[b] || given[3 * at + 2] != 1;
  }
  for (const auto [a, b] : used.edges) {
    covers[a] = covers[a] || !covers[b];
  }
  // A vertex whose neighbours are all in the cover is not needed.
  const Graph adjacency(used.count(), used.edges);
  std::vector<std::uint32_t> cover;
  for (OrderIndex vertex = 0; vertex < used.count(); ++vertex) {
    covers[vertex] = !std::ranges::all_of(adjacency.neighbours(vertex),
                                          [&](OrderIndex other) -> bool { return covers[other]; });
    if (covers[vertex]) {
      cover.push_back(used.names[vertex]);
    }
  }
  return cover;
}

}  // namespace lotpack
