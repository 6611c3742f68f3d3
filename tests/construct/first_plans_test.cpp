// The constructions that have no ratio, and so must only be valid and good where they are meant to.
#include <gtest/gtest.h>

#include "bound/cheap_bounds.hpp"
#include "construct/closed_groups.hpp"
#include "lotpack/solve.hpp"
#include "solve/first_plan.hpp"
#include "support/lowered_limits.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

Instance orders_that_all_may_share(int count, Random random) {
  Instance instance{.capacity = 500};
  for (int order = 0; order < count; ++order) {
    instance.quantities.push_back(50 + random.below(600));
  }
  return instance;
}

TEST(ClosedGroups, AreValidAndNearlyFullUnderEveryRule) {
  const LoweredLimits limits({.fewest_partners_to_close_groups = 0});
  Random random(91);
  BatchCount closed = 0;
  for (int round = 0; round < 400; ++round) {
    const Instance instance = random_instance(random, shape_for(round, 60));
    auto [plan, rest] = close_groups(instance);
    closed += plan.batch_count();
    for (const Batch batch : plan) {
      ASSERT_GE(batch.load(), instance.capacity - instance.capacity / 32) << to_text(instance);
    }
    add_renumbered(plan, unconsolidated_plan(instance.subset(rest)), rest);
    ASSERT_EQ(first_fault(instance, plan), "") << to_text(instance);
  }
  EXPECT_GT(closed, 400);
}

TEST(ClosedGroups, MakeTheFirstPlanOptimalWhereAllMayShare) {
  const Instance instance = orders_that_all_may_share(3000, Random(92));
  const Problem problem = to_problem(instance);
  EXPECT_EQ(solve(problem, {.work_limit = 0}).plan.batch_count(), volume_bound(instance));
  EXPECT_GT(solve(problem, {.method = Method::matching}).plan.batch_count(),
            volume_bound(instance));
}

TEST(ClosedGroups, LeaveALargeInstanceUnderRangeRulesToTheSearch) {
  const LoweredLimits limits(
      {.fewest_partners_to_close_groups = 0, .most_ranged_orders_to_close_groups = 2});
  Instance instance{.capacity = 10, .quantities = {4, 6, 7}};
  instance.compatibility.classes = {0, 0, 1};
  EXPECT_EQ(close_groups(instance).plan.batch_count(), 1);
  instance.compatibility.range_rules = {{{0, 1}, {1, 2}, {2, 3}}};
  EXPECT_EQ(close_groups(instance).plan.batch_count(), 0);
  size_limits().most_ranged_orders_to_close_groups = 3;
  EXPECT_EQ(close_groups(instance).plan.batch_count(), 1);
}

TEST(FirstPlan, AfterAHaltIsValidAndKeepsTheGuarantee) {
  Halt halt;
  halt.set();
  Random random(94);
  int cut_short = 0;
  for (int round = 0; round < 600; ++round) {
    const Instance instance = random_instance(random, shape_for(round, 100));
    const Plan plan = first_plan(Method::automatic, instance, Budget(kEndlessWork, &halt)).plan;
    ASSERT_EQ(first_fault(instance, plan), "") << to_text(instance);
    if (instance.orders_per_batch == 2 && instance.cuts_freely()) {
      ASSERT_EQ(plan, first_plan(Method::matching, instance).plan) << to_text(instance);
    }
    cut_short +=
        first_plan(Method::automatic, instance).plan.batch_count() < plan.batch_count() ? 1 : 0;
  }
  EXPECT_GT(cut_short, 0);
}

TEST(FirstPlan, OfALargeProblemGivesWayToAStop) {
  const Instance instance = orders_that_all_may_share(500, Random(95));
  const Problem problem = to_problem(instance);
  std::stop_source stop;
  stop.request_stop();
  const auto first_count = [&] {
    return solve(problem, {.stop = stop.get_token()}).history.front().batches;
  };
  const BatchCount matched = solve(problem, {.method = Method::matching}).plan.batch_count();
  EXPECT_LT(first_count(), matched);
  const LoweredLimits limits({.fewest_orders_to_halt_first_plans = 500});
  EXPECT_EQ(first_count(), matched);
}

}  // namespace
}  // namespace lotpack::test
