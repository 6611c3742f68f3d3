#include "lotpack/cover.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <bit>

#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "problem/residual.hpp"
#include "support/instances.hpp"

namespace lotpack::test {
namespace {

CoverGraph random_cover_graph(Random& random, std::uint32_t count, std::uint32_t most_edges) {
  std::vector<CoverGraph::Edge> edges(1 + random.below(most_edges));
  for (CoverGraph::Edge& edge : edges) {
    edge.first = 1 + random.below(count);
    edge.second = 1 + (edge.first + random.below(count - 1)) % count;
  }
  return {count, edges};
}

bool bits_cover(const CoverGraph& graph, std::uint32_t bits) {
  return std::ranges::all_of(graph.edges(), [&](CoverGraph::Edge edge) {
    return (((bits >> edge.first) | (bits >> edge.second)) & 1U) != 0;
  });
}

bool is_vertex_cover(const CoverGraph& graph, const std::vector<std::uint32_t>& vertices) {
  std::uint32_t bits = 0;
  for (const std::uint32_t vertex : vertices) {
    bits |= 1U << vertex;
  }
  return bits_cover(graph, bits);
}

int smallest_cover_size(const CoverGraph& graph) {
  auto best = static_cast<int>(graph.vertex_count());
  for (std::uint32_t bits = 0; bits < 2U << graph.vertex_count(); bits += 2) {
    best = bits_cover(graph, bits) ? std::min(best, std::popcount(bits)) : best;
  }
  return best;
}

/// Mixes random pairs, in amounts that are full or arbitrary.
Plan arbitrary_cover_plan(Random& random, const CoverGraph& graph, const Instance& instance) {
  std::vector<OrderPair> pairs = cover_pairs(graph);
  std::vector<Quantity> left = instance.quantities;
  const std::uint32_t care = 1 + random.below(20);
  Plan plan;
  for (int pass = 0; pass < 2; ++pass) {
    random.shuffle(pairs);
    for (auto [a, b] : pairs) {
      if (left[a] < left[b]) {
        std::swap(a, b);
      }
      if (left[b] > 0) {
        const Quantity most = std::min(left[a], instance.capacity - 1);
        const Quantity first = random.below(care) == 0 ? 1 + random.below(most) : most;
        const Quantity second = std::min(left[b], instance.capacity - first);
        plan.add({{a, first}, {b, second}});
        left[a] -= first;
        left[b] -= second;
      }
    }
  }
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    add_pure_batches(plan, order, left[order], instance.capacity);
  }
  return plan;
}

TEST(Cover, Theorem32HoldsByBruteForce) {
  Random random(1);
  for (int round = 0; round < 20; ++round) {
    const CoverGraph graph = random_cover_graph(random, 3, 3);
    EXPECT_EQ(brute_force_optimum(residual_instance(cover_problem(graph))),
              2 * std::ssize(graph.edges()) + smallest_cover_size(graph));
  }
}

TEST(Cover, IsRecoveredFromAnyPlan) {
  Random random(2);
  for (int round = 0; round < 3000; ++round) {
    const CoverGraph graph = random_cover_graph(random, 2 + random.below(8), 8);
    const Problem problem = cover_problem(graph);
    const Plan plan = arbitrary_cover_plan(random, graph, residual_instance(problem));
    ASSERT_TRUE(check(problem, plan).valid());
    const std::vector<std::uint32_t> cover = recover_cover(graph, plan);
    ASSERT_TRUE(is_vertex_cover(graph, cover)) << round;
    ASSERT_LE(std::ssize(cover), plan.batch_count() - 2 * std::ssize(graph.edges())) << round;
  }
}

TEST(Cover, IsSmallestOnSmallGraphs) {
  Random random(3);
  SolveOptions options;
  options.work_limit = 20'000'000;
  for (int round = 0; round < 15; ++round) {
    const CoverGraph graph = random_cover_graph(random, 7, 9);
    const CoverResult cover = solve_cover(graph, options);
    EXPECT_TRUE(is_vertex_cover(graph, cover.vertices));
    EXPECT_EQ(cover.size(), smallest_cover_size(graph));
    EXPECT_LE(cover.lower_bound, cover.size());
    EXPECT_GE(2 * cover.lower_bound, cover.size());
  }
}

TEST(Cover, IsEmptyWithNoEdge) {
  const CoverResult cover = solve_cover({5, {}});
  EXPECT_EQ(cover.size(), 0);
  EXPECT_EQ(cover.status(), Status::optimal);
}

TEST(Cover, CostsNothingForLoneVertices) {
  constexpr std::uint32_t kLast = 4'000'000'000;
  EXPECT_EQ(solve_cover({kLast, {{1, kLast}, {kLast, 2}}}).vertices, std::vector{kLast});
}

TEST(Cover, RefusesEdgesThatAreNone) {
  EXPECT_THROW(CoverGraph(3, {{1, 1}}), InputError);
  EXPECT_THROW(CoverGraph(3, {{0, 1}}), InputError);
  EXPECT_THROW(CoverGraph(3, {{4, 1}}), InputError);
}

}  // namespace
}  // namespace lotpack::test
