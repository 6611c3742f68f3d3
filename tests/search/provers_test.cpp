// Each prover by itself, with no plan or bound from elsewhere to hide a wrong deduction.
#include <gtest/gtest.h>

#include "colgen/column_search.hpp"
#include "search/ejection/ejection.hpp"
#include "search/exact/support_search.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

void expect_columns_to_hold(const Instance& instance, BatchCount optimum) {
  SCOPED_TRACE(to_text(instance));
  ColumnSearch search(instance, 1);
  search.offer(unconsolidated_plan(instance));
  BatchCount best = instance.unconsolidated();
  for (int turn = 0; turn < 200 && !search.finished(); ++turn) {
    Budget budget(50'000);
    search.run(budget);
    ASSERT_LE(search.lower_bound(), optimum);
    if (const std::optional<Plan> plan = search.take_plan()) {
      ASSERT_EQ(first_fault(instance, *plan), "");
      best = plan->batch_count();
    }
  }
  if (instance.cuts_freely() || instance.all_whole()) {
    EXPECT_EQ(best, optimum);
    EXPECT_EQ(search.lower_bound(), optimum);
  }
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
    instance.capacity = instance.capacity * kScale + 1;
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
  Random random(43);
  for (int round = 0; round < 100 && !HasFailure(); ++round) {
    Instance instance{.capacity = 5 + random.below(5), .orders_per_batch = 2 + random.below(2)};
    instance.quantities.assign(4, 1 + random.below(9));
    instance.quantities.resize(7, 1 + random.below(6));
    expect_columns_to_hold(instance, brute_force_optimum(instance));
  }
}

TEST(Supports, ProveTheBruteForceOptimum) {
  Random random(44);
  for (int round = 0; round < 400; ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    SupportSearch search(instance);
    Budget budget;
    const Plan plan =
        search.run(instance.unconsolidated(), budget).value_or(unconsolidated_plan(instance));
    ASSERT_TRUE(search.proven()) << to_text(instance);
    ASSERT_EQ(first_fault(instance, plan), "") << to_text(instance);
    ASSERT_EQ(plan.batch_count(), brute_force_optimum(instance)) << to_text(instance);
  }
}

TEST(Ejection, FindsAHiddenColouring) {
  constexpr OrderIndex kOrders = 60;
  constexpr OrderIndex kColours = 5;
  Random random(45);
  Instance instance{.capacity = kOrders, .orders_per_batch = kUnlimited};
  instance.quantities = instance.smallest_pieces = std::vector<Quantity>(kOrders, 1);
  std::vector<OrderPair> conflicts;
  while (conflicts.size() < 700) {
    const OrderPair pair{random.below(kOrders), random.below(kOrders)};
    if (pair.first % kColours != pair.second % kColours) {
      conflicts.push_back(pair);
    }
  }
  instance.compatibility.conflicts = Graph(kOrders, conflicts);
  Budget budget(20'000'000);
  const std::optional<Plan> plan =
      EjectionSearch(instance, unconsolidated_plan(instance), 1).run(kColours, budget);
  ASSERT_TRUE(plan);
  EXPECT_EQ(first_fault(instance, *plan), "");
  EXPECT_EQ(plan->batch_count(), kColours);
}

}  // namespace
}  // namespace lotpack::test
