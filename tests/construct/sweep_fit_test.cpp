#include "construct/sweep/sweep_fit.hpp"

#include <gtest/gtest.h>

#include "bound/cheap_bounds.hpp"
#include "model/ledger.hpp"
#include "support/loaded_instances.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

TEST(SweepFit, IsValidInEveryStyleAlongEveryRangeRule) {
  Random random(93);
  int swept = 0;
  for (int round = 0; round < 600; ++round) {
    const Instance instance = random_instance(random, shape_for(round, 40));
    for (std::size_t rule = 0; rule < instance.compatibility.range_rules.size(); ++rule, ++swept) {
      const SweepStyle style{round % 4 == 0, rule, round % 3 * 0.2};
      ASSERT_EQ(first_fault(instance, sweep_in_style(instance, style)), "") << to_text(instance);
    }
  }
  EXPECT_GT(swept, 100);
}

TEST(SweepFit, KeepsEveryLoadRuleAndLeavesOnlyOrdersThatNeedACountedVessel) {
  int incomplete = 0;
  for_loaded_instances(800, 40, [&](const Instance& instance, Random& random) {
    const Plan plan = sweep_in_style(instance, {random.below(2) == 0, 0, random.below(3) * 0.2});
    ASSERT_EQ(loaded_fault(instance, plan), "");
    const Ledger untouched(instance);
    for (const OrderIndex order : Ledger(instance, plan).unfinished_orders()) {
      EXPECT_FALSE(untouched.is_sure(order));
      ++incomplete;
    }
  });
  EXPECT_GT(incomplete, 0);
}

TEST(SweepFit, BlendsAHeavyOrderWithABulkyOneInOneRun) {
  constexpr Quantity kBatches = 1'000'000'000;
  Instance instance{.capacity = 24, .quantities = {20 * kBatches, 4 * kBatches}};
  instance.loads.vessels[0].limits = {100};
  instance.loads.limits = {{Rate(1, 1), Rate(20, 1)}};
  const Plan plan = construct_sweep_fit(instance);
  EXPECT_EQ(loaded_fault(instance, plan), "");
  EXPECT_EQ(plan.batch_count(), kBatches);
  EXPECT_EQ(plan.entry_count(), 1U);
}

TEST(SweepFit, TakesEachBoxOfAGridAsOneBatch) {
  Random random(96);
  Instance instance{.capacity = 1'000'000, .orders_per_batch = kUnlimited};
  instance.compatibility.range_rules.resize(2);
  const auto add = [&](std::int64_t day, std::int64_t width) {
    instance.quantities.push_back(1 + random.below(9));
    instance.compatibility.range_rules[0].push_back({day, day + 1});
    instance.compatibility.range_rules[1].push_back({width, width + 5});
  };
  // The corners of the 30 boxes cannot share.
  for (int box = 0; box < 30; ++box) {
    add(2 * (box / 6), 6 * (box % 6));
  }
  while (instance.size() < 6000) {
    const std::int64_t day = random.below(10);
    add(day, random.below(36));
  }
  EXPECT_EQ(construct_sweep_fit(instance).batch_count(), 30);
}

TEST(SweepFit, MatchesSizesWherePlacesAreScarce) {
  Random random(97);
  Instance instance{.capacity = 3000, .orders_per_batch = 3};
  while (instance.size() < 6000) {
    instance.quantities.push_back(300 + random.below(1401));
  }
  instance.smallest_pieces = instance.quantities;
  const BatchCount least = std::max<BatchCount>(2000, volume_bound(instance));
  EXPECT_LE(construct_sweep_fit(instance).batch_count(), least + least / 50);
}

}  // namespace
}  // namespace lotpack::test
