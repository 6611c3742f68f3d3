#include "matching/matching.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "matching/karp_sipser.hpp"
#include "util/random.hpp"

namespace lotpack::matching {
namespace {

using Twins = std::vector<std::int64_t>;

/// Answers from a list, as an index would.
class ListedSet final : public NodeSet {
 public:
  ListedSet(const Graph& graph, const Twins& twins, bool full) : graph_(graph) {
    for (const std::int64_t count : twins) {
      members_.push_back(full && count > 0);
    }
  }

  void set_member(Node node, bool member) override { members_[node] = member; }

  void find_neighbours(Node node, std::size_t most, std::vector<Node>& found) const override {
    ++questions;
    found.clear();
    for (const Node other : graph_.neighbours(node)) {
      if (members_[other] && found.size() < most) {
        found.push_back(other);
      }
    }
  }

  mutable std::int64_t questions = 0;

 private:
  const Graph& graph_;
  std::vector<bool> members_;
};

Matching match_by_asking(const Graph& graph, const Twins& twins, std::span<const Edge> start = {}) {
  ListedSet full(graph, twins, true);
  ListedSet empty(graph, twins, false);
  return maximum_matching(full, empty, twins, start);
}

/// The exposed vertices of a matching; -1 if it is none.
std::int64_t count_exposed(const Graph& graph, Twins twins, std::span<const Edge> edges) {
  for (const auto [a, b] : edges) {
    if (!graph.has_edge(a, b) || --twins[a] < 0 || --twins[b] < 0) {
      return -1;
    }
  }
  return std::ranges::count_if(twins, [](std::int64_t left) { return left % 2 != 0; });
}

/// Tutte and Berge: with any vertices taken out, each odd component that remains holds an exposed
/// vertex or uses up one of those taken out.
std::int64_t fewest_exposed(const Graph& graph, const Twins& twins, std::span<const Label> labels) {
  std::int64_t bound = 0;
  std::vector<bool> seen(twins.size());
  const auto remains = [&](Node node) { return labels[node] != Label::odd && twins[node] > 0; };
  for (Node first = 0; first < twins.size(); ++first) {
    if (!remains(first)) {
      bound -= twins[first];
    } else if (!seen[first]) {
      seen[first] = true;
      std::int64_t parity = 0;
      for (std::vector<Node> stack{first}; !stack.empty();) {
        const Node node = stack.back();
        stack.pop_back();
        parity ^= twins[node] % 2;
        for (const Node other : graph.neighbours(node)) {
          if (remains(other) && !seen[other]) {
            seen[other] = true;
            stack.push_back(other);
          }
        }
      }
      bound += parity;
    }
  }
  return bound;
}

testing::AssertionResult is_proven(const Graph& graph, const Twins& twins, const Matching& found) {
  const std::int64_t exposed = count_exposed(graph, twins, found.edges);
  const std::int64_t bound = fewest_exposed(graph, twins, found.labels);
  if (exposed >= 0 && exposed == bound) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure() << exposed << " exposed, and a proof of " << bound;
}

/// Short odd cycles and cliques on nearby vertices, so that blossoms nest, and some long edges.
Graph graph_of_odd_cycles(Random& random, Node count) {
  std::vector<OrderPair> edges;
  for (std::uint32_t cycles = random.below(count / 2 + 1); cycles > 0; --cycles) {
    const Node near = random.below(count);
    std::vector<Node> cycle(3 + 2 * random.below(3));
    std::ranges::generate(cycle, [&] { return (near + random.below(9)) % count; });
    const std::size_t steps = random.below(8) == 0 ? cycle.size() : 1;
    for (std::size_t at = 0; at < cycle.size(); ++at) {
      for (std::size_t step = 1; step <= steps; ++step) {
        edges.push_back({cycle[at], cycle[(at + step) % cycle.size()]});
      }
    }
  }
  const Node hubs = 1 + random.below(count);
  for (std::uint32_t more = random.below(count + 1); more > 0; --more) {
    edges.push_back({random.below(hubs), random.below(count)});
  }
  return {count, edges};
}

void expect_all_ways_proven(const Graph& graph, const Twins& twins) {
  const Matching listed = maximum_matching(graph, twins);
  const Matching from_nothing = match_by_asking(graph, twins);
  ASSERT_TRUE(is_proven(graph, twins, listed));
  ASSERT_TRUE(is_proven(graph, twins, {maximum_matching_edges(graph, twins), listed.labels}));
  ASSERT_TRUE(is_proven(graph, twins, from_nothing));
  ASSERT_TRUE(is_proven(graph, twins, match_by_asking(graph, twins, karp_sipser(graph, twins))));
  for (Node node = 0; node < twins.size(); ++node) {
    ASSERT_TRUE(twins[node] == 0 || listed.labels[node] == from_nothing.labels[node]) << node;
  }
}

TEST(Matching, MeetsItsTutteBergeProofOnGraphsFullOfOddCycles) {
  Random random(1);
  for (int round = 0; round < 4000; ++round) {
    const Node count = 1 + random.below(round % 20 == 0 ? 600 : 40);
    ASSERT_NO_FATAL_FAILURE(
        expect_all_ways_proven(graph_of_odd_cycles(random, count), Twins(count, 1)))
        << round;
  }
}

TEST(Matching, MeetsItsProofWithTwins) {
  Random random(2);
  for (int round = 0; round < 6000; ++round) {
    Twins twins(1 + random.below(round % 20 == 0 ? 400 : 30));
    const std::uint32_t rarity = 1 + random.below(8);
    std::ranges::generate(twins, [&] { return random.below(rarity) == 0 ? random.below(7) : 1; });
    const Graph graph = graph_of_odd_cycles(random, static_cast<Node>(twins.size()));
    ASSERT_NO_FATAL_FAILURE(expect_all_ways_proven(graph, twins)) << round;
  }
}

TEST(Matching, JoinsDenseBlossomsThatFewEdgesConnect) {
  Random random(3);
  for (int round = 0; round < 500; ++round) {
    const Node size = 5 + 2 * random.below(4);
    const Node count = size * (2 + random.below(6));
    std::vector<OrderPair> edges;
    for (Node a = 0; a < count; ++a) {
      for (Node b = a - a % size; b < a; ++b) {
        edges.push_back({a, b});
      }
      if (random.below(size) == 0) {
        edges.push_back({a, random.below(count)});
      }
    }
    ASSERT_NO_FATAL_FAILURE(expect_all_ways_proven({count, edges}, Twins(count, 1))) << round;
  }
}

TEST(Matching, CallsEvenTheVerticesThatSomeMaximumMatchingMisses) {
  Random random(4);
  for (int round = 0; round < 300; ++round) {
    Twins twins(1 + random.below(20), 1);
    const Graph graph = graph_of_odd_cycles(random, static_cast<Node>(twins.size()));
    const Matching whole = maximum_matching(graph, twins);
    for (Node node = 0; node < twins.size(); ++node) {
      twins[node] = 0;
      const bool spared = maximum_matching(graph, twins).edges.size() == whole.edges.size();
      twins[node] = 1;
      ASSERT_EQ(whole.labels[node] == Label::even, spared) << round;
    }
  }
}

TEST(Matching, AsksAHubWithCountlessTwinsAFewTimesForEachLeaf) {
  constexpr Node kLeaves = 2000;
  std::vector<OrderPair> edges;
  for (Node leaf = 1; leaf <= kLeaves; ++leaf) {
    edges.push_back({0, leaf});
  }
  const Graph star(kLeaves + 1, edges);
  Twins twins(kLeaves + 1, 1);
  twins[0] = std::int64_t{1} << 62U;
  ListedSet full(star, twins, true);
  ListedSet empty(star, twins, false);
  EXPECT_EQ(maximum_matching(full, empty, twins, {}).edges.size(), kLeaves);
  EXPECT_LT(full.questions + empty.questions, 10 * kLeaves);
  EXPECT_EQ(maximum_matching(star, twins).edges.size(), kLeaves);
}

TEST(Matching, AugmentsAlongAVeryLongPath) {
  constexpr Node kCount = 200'000;
  std::vector<OrderPair> edges;
  std::vector<Edge> start;
  for (Node node = 1; node < kCount; ++node) {
    edges.push_back({node - 1, node});
    if (node % 2 == 0) {
      start.push_back({node - 1, node});
    }
  }
  EXPECT_EQ(match_by_asking({kCount, edges}, Twins(kCount, 1), start).edges.size(), kCount / 2);
}

TEST(Matching, TakesAnEmptyGraph) { EXPECT_TRUE(maximum_matching(Graph(), {}).edges.empty()); }

}  // namespace
}  // namespace lotpack::matching
