// Stopping at a gap, and telling where the gap lies.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "lotpack/error.hpp"
#include "lotpack/problem_builder.hpp"
#include "solve/goal.hpp"
#include "support/instances.hpp"
#include "support/lowered_limits.hpp"

namespace lotpack::test {
namespace {

Problem slowly_proven_problem() {
  Random random(300);
  return to_problem(sparse_instance(random, 300, 6));
}

double gap_at(const Progress& point) {
  return static_cast<double>(point.batches - point.lower_bound) /
         static_cast<double>(point.lower_bound);
}

TEST(Gap, IsAShareOfTheBound) {
  EXPECT_TRUE(is_within_gap(129, 100, 0.29));
  EXPECT_FALSE(is_within_gap(100, 99, 0.01));
  EXPECT_FALSE(is_within_gap(1, 0, 5));
}

TEST(Gap, EndsTheRunAtTheFirstPointWithinItOnAnyThreads) {
  const Problem problem = slowly_proven_problem();
  const Result longer = solve(problem, {.work_limit = 8'000'000});
  ASSERT_GE(longer.history.size(), 4U);
  for (const Progress& wanted : {longer.history[0], longer.history[1]}) {
    const Result one =
        solve(problem, {.work_limit = 8'000'000, .threads = 1, .gap = gap_at(wanted)});
    const Result four =
        solve(problem, {.work_limit = 8'000'000, .threads = 4, .gap = gap_at(wanted)});
    EXPECT_EQ(one.stopped_by, StoppedBy::gap);
    EXPECT_EQ(one.lower_bound, wanted.lower_bound);
    EXPECT_LE(one.plan.batch_count(), wanted.batches);
    EXPECT_LT(one.work, longer.work);
    EXPECT_EQ(one.plan, four.plan);
    EXPECT_EQ(one.work, four.work);
  }
}

TEST(Gap, ALimitThatComesFirstIsNamed) {
  EXPECT_EQ(solve(slowly_proven_problem(), {.work_limit = 100'000, .gap = 1e-6}).stopped_by,
            StoppedBy::work_limit);
}

TEST(Gap, MustBeAShare) {
  EXPECT_THROW(solve(slowly_proven_problem(), {.gap = -0.01}), InputError);
  EXPECT_THROW(solve(slowly_proven_problem(), {.gap = std::nan("")}), InputError);
}

/// Whole orders in classes of 60, 120 and so on, each with its class in its id.
Problem classes_of_whole_orders(int count) {
  Random random(7);
  ProblemBuilder builder(1000);
  std::vector<std::string> classes;
  for (int kind = 1; kind <= count; ++kind) {
    for (int order = 0; order < 60 * kind; ++order) {
      classes.push_back(std::to_string(kind));
      builder.add_order(classes.back() + "-" + std::to_string(order), 250 + random.below(251));
    }
  }
  return builder.orders_per_batch(kUnlimited).whole().same(Column::of_text("c", classes)).build();
}

TEST(OpenComponents, HoldTheWholeGap) {
  const Result result = solve(classes_of_whole_orders(4), {.work_limit = 0});
  ASSERT_GE(result.open_components.size(), 2U);
  BatchCount gaps = 0;
  for (const OpenComponent& open : result.open_components) {
    gaps += open.batches - open.lower_bound;
    ASSERT_EQ(open.first_ids.size(), 5U);
    EXPECT_EQ(open.orders, 60 * std::stoul(open.first_ids.back()));
  }
  EXPECT_EQ(gaps, result.plan.batch_count() - result.lower_bound);
}

TEST(OpenComponents, AreTheFiveWithTheLargestGaps) {
  const Result result = solve(classes_of_whole_orders(9), {.work_limit = 0});
  ASSERT_EQ(result.open_components.size(), 5U);
  EXPECT_TRUE(std::ranges::is_sorted(result.open_components, std::greater{}, [](const auto& open) {
    return open.batches - open.lower_bound;
  }));
  EXPECT_GE(result.open_components.front().orders, 300U);
}

TEST(OpenComponents, NameTheTechniquesAndTheProversThatDeclined) {
  const Problem problem = slowly_proven_problem();
  const Result first = solve(problem, {.method = Method::halves});
  EXPECT_EQ(first.open_components.at(0).plan_by, "halves");
  EXPECT_EQ(first.open_components.at(0).bound_by, "cheap bound");
  const Result searched = solve(problem, {.work_limit = 3'000'000});
  EXPECT_NE(searched.open_components.at(0).plan_by, "first plan");
  EXPECT_EQ(searched.declined_components, 0U);

  const LoweredLimits limits({.most_types_for_simplex = 10});
  const Result declined = solve(problem, {.work_limit = 3'000'000});
  EXPECT_GE(declined.declined_components, 1U);
  EXPECT_FALSE(declined.open_components.at(0).declined.empty());
}

}  // namespace
}  // namespace lotpack::test
