#include "search/forest/forest_annealer.hpp"

#include <gtest/gtest.h>

#include "model/crossover.hpp"
#include "postsolve/tidy.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

TEST(Forest, OfATidyPlanPoursNoMoreBatches) {
  Random random(31);
  for (int round = 0; round < 600; ++round) {
    const Instance instance = random_instance(random, {.most_orders = 12});
    const Plan plan = tidy_plan(instance, random_plan(random, instance));
    Budget budget;
    const Plan poured = ForestAnnealer(instance, plan, random, budget).last_plan();
    ASSERT_EQ(first_fault(instance, poured), "") << to_text(instance);
    ASSERT_LE(poured.batch_count(), plan.batch_count()) << to_text(instance);
  }
}

TEST(ForestAnnealer, KeepsEveryRuleAndItsCountAtAnyTemperature) {
  Random random(32);
  for (int round = 0; round < 400; ++round) {
    Instance instance = random_instance(random, shape_for(round, 30));
    instance.orders_per_batch = 2;
    Budget budget;
    ForestAnnealer annealer(instance, random_plan(random, instance), random, budget);
    for (const double temperature : {1.0, 0.1, 0.01}) {
      Budget stage(10'000);
      annealer.run({temperature, temperature}, 0, stage);
      ASSERT_EQ(first_fault(instance, annealer.last_plan()), "") << to_text(instance);
      ASSERT_EQ(first_fault(instance, annealer.best_plan()), "") << to_text(instance);
      ASSERT_EQ(annealer.best_plan().batch_count(), annealer.best_batches());
    }
  }
}

TEST(ForestAnnealer, ReachesTheOptimumOfEveryStoredCaseThatCutsFreely) {
  Random random(33);
  for (const TinyCase& tiny : tiny_cases()) {
    if (tiny.instance.cuts_freely() && tiny.instance.orders_per_batch == 2) {
      Budget budget(1'000'000);
      ForestAnnealer annealer(tiny.instance, unconsolidated_plan(tiny.instance), random, budget);
      annealer.run({0.3, 0.03}, tiny.optimum, budget);
      ASSERT_EQ(annealer.best_batches(), tiny.optimum) << to_text(tiny.instance);
    }
  }
}

TEST(PartitionCrossover, IsValidAndNoWorseThanEitherPlan) {
  Random random(34);
  int better_than_both = 0;
  for (int round = 0; round < 300; ++round) {
    const Instance instance = sparse_instance(random, 40, 2);
    const Plan a = random_plan(random, instance);
    const Plan b = random_plan(random, instance);
    const Plan both = partition_crossover(instance, a, b);
    ASSERT_EQ(first_fault(instance, both), "");
    ASSERT_LE(both.batch_count(), std::min(a.batch_count(), b.batch_count()));
    better_than_both += both.batch_count() < std::min(a.batch_count(), b.batch_count()) ? 1 : 0;
  }
  EXPECT_GT(better_than_both, 0);
}

}  // namespace
}  // namespace lotpack::test
