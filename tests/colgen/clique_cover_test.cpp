// The clique cover by itself. It is told of no good plan or bound, so it must find and prove both.
#include "colgen/cliques/clique_cover.hpp"

#include <gtest/gtest.h>

#include "bound/verified_bound.hpp"
#include "support/instances.hpp"
#include "support/planted.hpp"

namespace lotpack::test {
namespace {

struct CoverResult {
  BatchCount batches = 0;
  BatchCount bound = 0;
  std::int64_t branches = 0;
};

std::optional<std::vector<OrderSet>> cliques_of(const Instance& instance) {
  Budget budget;
  return CliqueCover::cliques_of(instance, budget);
}

/// In short turns, as the scheduler runs it.
CoverResult cover(const Instance& instance) {
  CliqueCover search(instance, cliques_of(instance).value(), 1);
  BatchCount batches = instance.unconsolidated() + 1;
  for (int turn = 0; turn < 2000 && !search.finished(); ++turn) {
    Budget budget(50'000);
    search.run(0, batches, budget);
    if (const std::optional<Plan> plan = search.take_plan()) {
      EXPECT_EQ(first_fault(instance, *plan), "") << to_text(instance);
      batches = plan->batch_count();
    }
  }
  EXPECT_EQ(verified_bound(instance, search.proof()).bound, search.proof().bound());
  return {batches, search.proof().bound(), search.branches()};
}

TEST(CliqueCover, FindsAndProvesTheBruteForceOptimum) {
  Random random(71);
  for (int round = 0; round < 500; ++round) {
    const Instance instance =
        random_instance(random, {.most_orders = 7, .orders_per_batch = kUnlimited});
    const BatchCount optimum = brute_force_optimum(instance);
    const CoverResult result = cover(instance);
    ASSERT_EQ(result.batches, optimum) << to_text(instance);
    ASSERT_EQ(result.bound, optimum) << to_text(instance);
  }
}

TEST(CliqueCover, FindsAndProvesPlantedOptima) {
  Random random(72);
  std::int64_t branches = 0;
  for (int round = 0; round < 12; ++round) {
    const Planting planting{.batches = 25,
                            .capacity = round % 3 == 0 ? 123'456'789'012'345 : 1000,
                            .orders_per_batch = kUnlimited,
                            .side = round % 2 == 0 ? 20 : 35};
    const Instance instance = planted_instance(random, planting);
    const CoverResult result = cover(instance);
    EXPECT_EQ(result.batches, planting.batches) << to_text(instance);
    EXPECT_EQ(result.bound, planting.batches) << to_text(instance);
    branches += result.branches;
  }
  EXPECT_GT(branches, 0);
}

TEST(CliqueCover, BranchesWhereNoRowCanProve) {
  // Each step of Mycielski's construction takes one more colour, and keeps the graph free of
  // triangles. As conflicts, 23 tiny orders need 5 batches, and the linear program says 3.24.
  std::vector<OrderPair> conflicts{{0, 1}};
  OrderIndex count = 2;
  for (; count < 23; count = 2 * count + 1) {
    for (const auto& [a, b] : std::vector(conflicts)) {
      conflicts.insert(conflicts.end(), {{a, count + b}, {b, count + a}});
    }
    for (OrderIndex order = 0; order < count; ++order) {
      conflicts.push_back({count + order, 2 * count});
    }
  }
  Instance instance{.capacity = 100, .orders_per_batch = kUnlimited};
  instance.quantities.assign(count, 1);
  instance.compatibility.conflicts = Graph(count, conflicts);
  const CoverResult result = cover(instance);
  EXPECT_EQ(result.batches, 5);
  EXPECT_EQ(result.bound, 5);
  EXPECT_GT(result.branches, 10);
}

TEST(CliqueCover, DeclinesWhereItIsOnlyARelaxation) {
  Instance instance{.capacity = 10, .orders_per_batch = 3, .quantities = {4, 4, 4}};
  EXPECT_TRUE(cliques_of(instance));
  instance.orders_per_batch = 2;
  EXPECT_FALSE(cliques_of(instance));
  instance.orders_per_batch = kUnlimited;
  instance.smallest_pieces = {3, 3, 3};
  EXPECT_FALSE(cliques_of(instance));
}

}  // namespace
}  // namespace lotpack::test
