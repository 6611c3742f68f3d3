#include "solve/provers/part_dives.hpp"

#include <gtest/gtest.h>

#include "model/ledger.hpp"
#include "support/costed_instances.hpp"
#include "support/loaded_instances.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

/// The best plan of the dives alone, from one with no batch shared.
Plan plan_by_part_dives(const Instance& instance, BatchCount bound, int turns) {
  constexpr Work kTurn = 200'000;
  const std::unique_ptr<Technique> dives = make_part_dives(instance, 1);
  Plan best = unconsolidated_plan(instance);
  for (int turn = 0; turn < turns && !dives->finished(); ++turn) {
    Budget budget(kTurn);
    dives->run({best, bound, kTurn}, 0, budget);
    if (const std::optional<Plan> plan = dives->end().plan) {
      EXPECT_EQ(first_fault(instance, *plan), "") << to_text(instance);
      EXPECT_LT(plan->batch_count(), best.batch_count());
      best = *plan;
    }
  }
  return best;
}

/// Three orders fill each batch exactly.
Instance planted_triplets(Random& random, int batches) {
  Instance instance{.capacity = 200, .orders_per_batch = 3};
  for (int batch = 0; batch < batches; ++batch) {
    const Quantity first = 76 + random.below(22);
    const Quantity second = 51 + random.below(static_cast<std::size_t>(100 - first));
    instance.quantities.insert(instance.quantities.end(), {first, second, 200 - first - second});
  }
  instance.smallest_pieces = instance.quantities;
  return instance;
}

TEST(PartDives, FindTheOptimumOfSmallInstancesAndNoFaultyPlan) {
  Random random(61);
  int misses = 0;
  for (int round = 0; round < 150 && !HasFailure(); ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    if (instance.orders_per_batch > 1) {
      const BatchCount optimum = brute_force_optimum(instance);
      misses += plan_by_part_dives(instance, optimum, 3).batch_count() > optimum ? 1 : 0;
    }
  }
  EXPECT_LE(misses, 5);
}

// No part of such a graph keeps enough of its pairs.
TEST(PartDives, FindMostOfTheTrianglesThatAreHiddenInASparsePairList) {
  constexpr OrderIndex kTriangles = 400;
  Random random(67);
  Instance instance{.capacity = 100, .orders_per_batch = kUnlimited};
  instance.quantities.assign(3 * kTriangles, 10);
  instance.smallest_pieces = instance.quantities;
  std::vector<OrderPair> pairs;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    pairs.push_back({order, (order + kTriangles) % instance.size()});
    for (int other = 0; other < 8; ++other) {
      pairs.push_back({order, random.below(instance.size())});
    }
  }
  instance.compatibility.pairs = Graph(instance.size(), pairs);
  EXPECT_LE(plan_by_part_dives(instance, kTriangles, 100).batch_count(), kTriangles + 4);
}

/// What a short run makes of `start`, if that is cheaper.
std::optional<Plan> improved_by_part_dives(const Instance& instance, const Plan& start) {
  const std::unique_ptr<Technique> dives = make_part_dives(instance, 1);
  Budget budget(400'000);
  dives->run({start, 0, budget.left()}, 0, budget);
  return dives->end().plan;
}

TEST(PartDives, KeepEveryLoadRule) {
  int gains = 0;
  for_loaded_instances(200, 12, [&](const Instance& instance, Random& /*random*/) {
    if (const auto plan = improved_by_part_dives(instance, unconsolidated_plan(instance))) {
      EXPECT_EQ(loaded_fault(instance, *plan), "");
      ++gains;
    }
  });
  EXPECT_GE(gains, 50);
}

TEST(PartDives, KeepTheRulesUnderRealCostsAndNeverPassTheOptimum) {
  Random random(63);
  int gains = 0;
  for (int round = 0; round < 200 && !HasFailure(); ++round) {
    const Instance instance = random_costed_instance(random);
    const std::optional<Plan> plan =
        improved_by_part_dives(instance, unconsolidated_plan(instance));
    if (!plan || !Ledger(instance, *plan).is_complete()) {
      continue;
    }
    ++gains;
    for (const Batch batch : *plan) {
      EXPECT_EQ(fault_of_batch(instance, batch), "") << round;
      EXPECT_GE(batch.load(), instance.loads.vessels[batch.vessel].min_load) << round;
    }
    EXPECT_GE(instance.cost_of(*plan), least_whole_cost(instance).value()) << round;
  }
  EXPECT_GE(gains, 20);
}

TEST(PartDives, FillEveryBatchOfPlantedTriplets) {
  Random random(62);
  EXPECT_EQ(plan_by_part_dives(planted_triplets(random, 60), 60, 500).batch_count(), 60);
}

TEST(PartDives, CutListsWithBillionsOfUnits) {
  // Bars of 10 take 5 + 3 + 2, so none has waste.
  constexpr Quantity kCount = 1'000'000'000;
  Instance instance{.capacity = 10, .orders_per_batch = kUnlimited};
  instance.loads.steps = {5, 3, 2};
  instance.quantities = {5 * kCount, 3 * kCount, 2 * kCount};
  const std::unique_ptr<Technique> dives = make_part_dives(instance, 1);
  Plan start;
  start.add({{0, 10}}, kCount / 2);
  start.add({{1, 6}}, kCount / 2);
  start.add({{2, 10}}, kCount / 5);
  Budget budget(2'000'000);
  dives->run({start, kCount, budget.left()}, 0, budget);
  const std::optional<Plan> plan = dives->end().plan;
  ASSERT_TRUE(plan);
  EXPECT_EQ(first_fault(instance, *plan), "");
  EXPECT_EQ(plan->batch_count(), kCount);
}

}  // namespace
}  // namespace lotpack::test
