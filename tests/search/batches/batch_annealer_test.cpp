#include "search/batches/batch_annealer.hpp"

#include <gtest/gtest.h>

#include "support/plans.hpp"

namespace lotpack::test {
namespace {

// A build with assertions also checks that each move gained what it predicted.
TEST(BatchAnnealer, KeepsEveryRuleAndNeverAddsABatchAtAnyTemperature) {
  Random random(81);
  for (int round = 0; round < 400; ++round) {
    const Instance instance = random_instance(random, shape_for(round, round % 5 == 0 ? 90 : 20));
    Plan plan = random_plan(random, instance);
    Budget budget;
    BatchAnnealer annealer(instance, plan, random, budget);
    for (const double temperature : {1.0, 0.1, 0.01}) {
      Budget stage(10'000);
      annealer.run({temperature, temperature}, 0, stage);
      ASSERT_LE(annealer.last_plan().batch_count(), plan.batch_count()) << to_text(instance);
      plan = annealer.last_plan();
      ASSERT_EQ(first_fault(instance, plan), "") << to_text(instance);
    }
  }
}

TEST(BatchAnnealer, ReachesTheOptimumOfNearlyEveryStoredCaseByItself) {
  Random random(82);
  std::size_t missed = 0;
  for (const TinyCase& tiny : tiny_cases()) {
    Budget budget(500'000);
    BatchAnnealer annealer(tiny.instance, unconsolidated_plan(tiny.instance), random, budget);
    annealer.run({0.3, 0.03}, tiny.optimum, budget);
    missed += annealer.best_plan().batch_count() > tiny.optimum ? 1 : 0;
  }
  EXPECT_LE(missed, tiny_cases().size() / 100);
}

TEST(BatchAnnealer, FillsBatchesOfWholeOrdersExactly) {
  constexpr BatchCount kBatches = 12;
  Random random(83);
  Instance instance{.capacity = 1000, .orders_per_batch = kUnlimited};
  for (BatchCount batch = 0; batch < kBatches; ++batch) {
    Quantity room = instance.capacity;
    for (int piece = 0; piece < 4; ++piece) {
      instance.quantities.push_back(120 + random.below(110));
      room -= instance.quantities.back();
    }
    instance.quantities.push_back(room);
  }
  instance.smallest_pieces = instance.quantities;
  Budget budget(20'000'000);
  BatchAnnealer annealer(instance, unconsolidated_plan(instance), random, budget);
  annealer.run({0.003, 0.00001}, kBatches, budget);
  EXPECT_EQ(first_fault(instance, annealer.best_plan()), "");
  EXPECT_EQ(annealer.best_plan().batch_count(), kBatches);
}

TEST(BatchAnnealer, TakesAHugeOrderAsOneLot) {
  constexpr Quantity kFull = Quantity{1} << 45;
  const Instance instance{.capacity = 10, .quantities = {10 * kFull + 3, 7}};
  Random random(84);
  Budget budget(100'000);
  BatchAnnealer annealer(instance, unconsolidated_plan(instance), random, budget);
  annealer.run({0.1, 0.01}, kFull + 1, budget);
  EXPECT_EQ(annealer.best_plan().batch_count(), kFull + 1);
}

}  // namespace
}  // namespace lotpack::test
