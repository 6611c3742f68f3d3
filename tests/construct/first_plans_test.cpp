// The constructions that have no ratio, and so must only be valid and good where they are meant to.
#include <gtest/gtest.h>

#include "bound/cheap_bounds.hpp"
#include "construct/closed_groups.hpp"
#include "construct/sweep_fit.hpp"
#include "lotpack/solve.hpp"
#include "support/lowered_limits.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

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
  Random random(92);
  Instance instance{.capacity = 500};
  for (int order = 0; order < 3000; ++order) {
    instance.quantities.push_back(50 + random.below(600));
  }
  const Problem problem = to_problem(instance);
  EXPECT_EQ(solve(problem, {.work_limit = 0}).plan.batch_count(), volume_bound(instance));
  EXPECT_GT(solve(problem, {.method = Method::matching}).plan.batch_count(),
            volume_bound(instance));
}

TEST(SweepFit, IsValidAlongEveryRangeRule) {
  Random random(93);
  int swept = 0;
  for (int round = 0; round < 600; ++round) {
    const Instance instance = random_instance(random, shape_for(round, 40));
    for (std::size_t rule = 0; rule < instance.compatibility.range_rules.size(); ++rule, ++swept) {
      ASSERT_EQ(first_fault(instance, construct_sweep_fit(instance, rule)), "")
          << to_text(instance);
    }
  }
  EXPECT_GT(swept, 100);
}

}  // namespace
}  // namespace lotpack::test
