// Column generation by itself, with no plan or bound from elsewhere to hide a wrong deduction.
#include "colgen/column_search.hpp"

#include <gtest/gtest.h>

#include "support/lowered_limits.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

ColumnSearch::Statistics expect_columns_to_hold(const Instance& instance, BatchCount optimum) {
  SCOPED_TRACE(to_text(instance));
  ColumnSearch search(instance, 1);
  search.offer(unconsolidated_plan(instance));
  BatchCount best = instance.unconsolidated();
  for (int turn = 0; turn < 200 && !search.finished(); ++turn) {
    Budget budget(50'000);
    search.run(budget);
    EXPECT_LE(search.lower_bound(), optimum);
    if (const std::optional<Plan> plan = search.take_plan()) {
      EXPECT_EQ(first_fault(instance, *plan), "");
      best = plan->batch_count();
    }
  }
  if (instance.cuts_freely() || instance.all_whole()) {
    EXPECT_EQ(best, optimum);
    EXPECT_EQ(search.lower_bound(), optimum);
  }
  return search.statistics();
}

TEST(Columns, ProveTheStoredCases) {
  for (const TinyCase& tiny : tiny_cases()) {
    if (tiny.instance.orders_per_batch > 1 && !HasFailure()) {
      expect_columns_to_hold(tiny.instance, tiny.optimum);
    }
  }
}

TEST(Columns, NeverPassTheBruteForceOptimum) {
  Random random(41);
  for (int round = 0; round < 400 && !HasFailure(); ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    if (instance.orders_per_batch > 1) {
      expect_columns_to_hold(instance, brute_force_optimum(instance));
    }
  }
}

TEST(Columns, RoundingToAGridKeepsTheBoundValid) {
  constexpr Quantity kScale = 1'000'003;
  Random random(42);
  for (int round = 0; round < 150 && !HasFailure(); ++round) {
    Instance instance = random_instance(random, {.orders_per_batch = 2 + random.below(2)});
    const BatchCount optimum = brute_force_optimum(instance);
    // Less than a unit of room in all changes no optimum, but is on no grid.
    instance.make_plain(instance.capacity * kScale + 1);
    for (Quantity& quantity : instance.quantities) {
      quantity = quantity * kScale - random.below(3);
    }
    ColumnSearch search(instance, 1);
    Budget budget(2'000'000);
    search.run(budget);
    EXPECT_LE(search.lower_bound(), optimum) << to_text(instance);
  }
}

TEST(Columns, MergingTwinsKeepsTheOptimum) {
  const LoweredLimits limits({.fewest_orders_to_merge_twins = 2});
  Random random(43);
  for (int round = 0; round < 100 && !HasFailure(); ++round) {
    Instance instance{.capacity = 5 + random.below(5), .orders_per_batch = 2 + random.below(2)};
    instance.quantities.assign(4, 1 + random.below(9));
    instance.quantities.resize(7, 1 + random.below(6));
    const BatchCount optimum = brute_force_optimum(instance);
    const bool merged = expect_columns_to_hold(instance, optimum).merged_twins;
    EXPECT_TRUE(merged || optimum == instance.unconsolidated()) << to_text(instance);
  }
}

TEST(Columns, BranchWhereTheLinearProgramFallsShort) {
  // Each triangle of pairs needs two batches, where halves of its three pairs would do.
  for (const bool whole : {false, true}) {
    Instance instance{.capacity = 10, .quantities = std::vector<Quantity>(6, 4)};
    instance.smallest_pieces = whole ? instance.quantities : std::vector<Quantity>{};
    instance.compatibility.pairs =
        Graph(6, std::vector<OrderPair>{{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}});
    EXPECT_GT(expect_columns_to_hold(instance, 4).branches, 0);
  }
}

}  // namespace
}  // namespace lotpack::test
