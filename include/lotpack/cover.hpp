// Vertex cover through Theorem 3.2: a graph has a cover of c vertices exactly when its problem has
// a plan of 2 * edges + c batches.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/problem.hpp"
#include "lotpack/solve.hpp"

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

/// Reads a DIMACS, METIS or PACE graph, told apart by its header; "-" is standard input.
/// Throws InputError, naming the line.
CoverGraph read_graph(const std::filesystem::path& file);
/// The same from text. `name` stands for the file in messages.
CoverGraph parse_graph(std::string_view text, std::string_view name);

/// The problem of Theorem 3.2. Vertex 7 is the order "v7"; the edge from 7 to 9 is the path
/// "e7-9a", "e7-9m", "e7-9b". Vertices with no edge have no order.
Problem cover_problem(const CoverGraph& graph);

/// A cover of at most batches - 2 * edges vertices, in rising order, from any valid plan for
/// `cover_problem(graph)`.
std::vector<std::uint32_t> recover_cover(const CoverGraph& graph, const Plan& plan);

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

/// Writes the graph's problem into `folder`, which is made if need be, as orders.csv, pairs.csv and
/// lotpack.toml. Returns the command that solves it.
std::string write_cover_instance(const CoverGraph& graph, const std::filesystem::path& folder);

}  // namespace lotpack
