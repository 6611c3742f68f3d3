#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "lotpack/check.hpp"
#include "lotpack/solve.hpp"
#include "postsolve/final_plan.hpp"
#include "problem/residual.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

/// The new plan, and how many of yesterday's batches changed.
std::string plan_again(const Problem& problem, std::string_view yesterday) {
  const Result result = solve(problem, {.start_from = written(yesterday)});
  return to_text(problem, result.plan) + " (" + std::to_string(result.changed.value_or(-1)) +
         " changed)";
}

/// Orders that share with those of about their width.
Instance order_book_by_width(Random& random, OrderIndex count) {
  Instance instance{.capacity = 100};
  std::vector<Range>& widths = instance.compatibility.range_rules.emplace_back();
  for (OrderIndex order = 0; order < count; ++order) {
    instance.quantities.push_back(10 + random.below(140));
    const std::int64_t width = random.below(count);
    widths.push_back({width, width + 6});
  }
  return instance;
}

TEST(Replanning, KeepsAnOptimalPlanWithItsNumbers) {
  const Problem problem = lettered("10", {"4", "4", "4", "4"}).build();
  EXPECT_EQ(plan_again(problem, "7: a 4, d 4; 3: b 4, c 4"),
            "3: b 4, c 4; 7: a 4, d 4 (0 changed)");
}

TEST(Replanning, KeepsAValidPlanThatTheSearchCannotMake) {
  // The group reaches the minimum load only above its least amounts.
  ProblemBuilder builder = lettered("10", {"5", "5"});
  builder.together(number_column("customer", {"1", "1"})).at_least(Rational(3, 5)).min_load(10);
  EXPECT_EQ(plan_again(builder.build(), "1: a 5, b 5"), "1: a 5, b 5 (0 changed)");
}

TEST(Replanning, GivesAnAddedOrderItsOwnBatchWhereThatCostsNothing) {
  const Problem problem = lettered("10", {"4", "4", "4", "4", "4"}).build();
  EXPECT_EQ(plan_again(problem, "1: a 4, e 4; 2: b 4, d 4"),
            "1: a 4, e 4; 2: b 4, d 4; 3: c 4 (0 changed)");
}

TEST(Replanning, ChangesOnlyTheBatchThatTakesAnAddedOrder) {
  const Problem problem = lettered("10", {"4", "4", "4", "4", "4", "4"}).build();
  EXPECT_EQ(plan_again(problem, "1: a 4, d 4; 2: b 4, e 4; 3: c 4"),
            "1: a 4, d 4; 2: b 4, e 4; 3: c 4, f 4 (1 changed)");
}

TEST(Replanning, ChangesOnlyTheBatchOfAnOrderThatGrewOrShrank) {
  const std::string_view yesterday = "1: a 4, d 4; 2: b 4, c 4";
  EXPECT_EQ(plan_again(lettered("10", {"4", "5", "4", "4"}).build(), yesterday),
            "1: a 4, d 4; 2: b 5, c 4 (1 changed)");
  EXPECT_EQ(plan_again(lettered("10", {"4", "3", "4", "4"}).build(), yesterday),
            "1: a 4, d 4; 2: b 3, c 4 (1 changed)");
}

TEST(Replanning, JoinsTheBatchesThatCancelledOrdersLeave) {
  const Problem problem = lettered("10", {"4", "4", "4", "4", "4", "4"}).build();
  EXPECT_EQ(plan_again(problem, "1: a 4, d 4; 2: b 4, x 4; 3: c 4, y 4; 4: e 4, f 4"),
            "1: a 4, d 4; 2: b 4, c 4; 4: e 4, f 4 (2 changed)");
}

TEST(Replanning, SplitsABatchThatANewRuleForbids) {
  const Problem problem = lettered("10", {"4", "4", "4"}).conflicts({{0, 1}, {1, 2}}).build();
  EXPECT_EQ(plan_again(problem, "1: a 4, b 4; 2: c 4"), "1: a 4, c 4; 2: b 4 (2 changed)");
}

TEST(Replanning, WorksRoundALock) {
  const Problem problem = lettered("10", {"4", "4", "4", "4"}).lock(written("1: a 4")).build();
  EXPECT_EQ(plan_again(problem, "1: a 4; 5: b 4, d 4"), "1: a 4; 2: c 4; 5: b 4, d 4 (0 changed)");
}

TEST(Replanning, NeverChangesAPlanThatCannotBeBeaten) {
  Random random(23);
  int compared = 0;
  for (int round = 0; round < 1200; ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    const Problem problem = to_problem(instance);
    const Plan start = finish_plan(problem, random_plan(random, instance));
    const Result result = solve(problem, {.start_from = to_written(problem, start)});
    ASSERT_LE(result.plan.batch_count(), start.batch_count());
    if (result.plan.batch_count() == start.batch_count()) {
      ASSERT_EQ(result.changed, 0) << to_text(instance);
      ASSERT_EQ(to_text(problem, result.plan), to_text(problem, start));
      ++compared;
    }
  }
  EXPECT_GT(compared, 200);
}

TEST(Replanning, ReachesTheOptimumFromAnotherProblemsPlan) {
  Random random(24);
  for (int round = 0; round < 600; ++round) {
    const Instance yesterday = random_instance(random, shape_for(round / 2));
    const Instance today = random_instance(random, shape_for(round));
    const WrittenPlan start = to_written(to_problem(yesterday), random_plan(random, yesterday));
    const Result result = solve(to_problem(today), {.start_from = start});
    ASSERT_EQ(first_fault(today, result.plan), "") << to_text(today);
    ASSERT_EQ(result.plan.batch_count(), brute_force_optimum(today)) << to_text(today);
    ASSERT_EQ(result.status(), Status::optimal) << to_text(today);
  }
}

// Fewer batches come first, and now and then only a very different plan saves one. So the limit on
// changes is for the median book.
TEST(Replanning, ARushOrderLeavesMostOfALargePlanAlone) {
  constexpr OrderIndex kOrders = 200;
  constexpr std::int64_t kWork = 10'000'000;
  Random random(25);
  std::array<double, 5> changed_shares{};
  for (double& changed_share : changed_shares) {
    const Instance today = order_book_by_width(random, kOrders + 1);
    Instance yesterday = today;
    yesterday.quantities.back() = 0;
    const Problem before = to_problem(yesterday);
    const Plan start = solve(before, {.work_limit = 4 * kWork}).plan;
    const Result result =
        solve(to_problem(today), {.work_limit = kWork, .start_from = to_written(before, start)});
    EXPECT_LE(result.plan.batch_count(), start.batch_count() + 2);
    changed_share = static_cast<double>(result.changed.value_or(kOrders)) /
                    static_cast<double>(start.batch_count());
  }
  std::ranges::sort(changed_shares);
  EXPECT_LE(changed_shares[2], 0.25);
}

}  // namespace
}  // namespace lotpack::test
