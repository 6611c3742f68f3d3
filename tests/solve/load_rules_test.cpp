// Random mixes of all load rules and vessels, through the public functions.
#include <gtest/gtest.h>

#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "lotpack/solve.hpp"
#include "support/loaded_books.hpp"
#include "support/lowered_limits.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

Rational cost_in(const Result& result) { return result.cost.value_or(result.plan.batch_count()); }
Rational bound_in(const Result& result) { return result.cost_bound.value_or(result.lower_bound); }

/// Nothing where the vessels are too few, proven or not.
std::optional<Result> solved_within(const Problem& problem, std::int64_t work,
                                    SolveOptions options = {}) {
  options.work_limit = work;
  try {
    return solve(problem, options);
  } catch (const InfeasibleError&) {
    return std::nullopt;
  } catch (const SystemError&) {
    return std::nullopt;
  }
}

TEST(LoadRules, MixesAgreeWithABruteForceAndAreProven) {
  int solvable = 0;
  int unproven = 0;
  for (int round = 0; round < 500; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    const LoadedBook book = random_loaded_book(random, 2 + round % 3, 6);
    const std::optional<int> optimum = book.least_cost();
    const std::optional<Problem> problem = book.problem();
    if (!problem) {
      EXPECT_FALSE(optimum);
    } else if (!optimum) {
      EXPECT_THROW(solve(*problem, {.work_limit = 20'000'000, .threads = 1}), InfeasibleError);
    } else {
      const Result result = solve(*problem, {.work_limit = 20'000'000, .threads = 1});
      EXPECT_EQ(cost_in(result), *optimum);
      EXPECT_LE(bound_in(result), *optimum);
      unproven += bound_in(result) < *optimum ? 1 : 0;
      EXPECT_TRUE(check(*problem, to_written(*problem, result.plan)).valid());
      ++solvable;
    }
  }
  EXPECT_GT(solvable, 400);
  // Branching on the amounts of one set of batches has a limit.
  EXPECT_LE(unproven, 2);
}

TEST(LoadRules, FractionalAmountsAreNeverWorseAndAreProvenToo) {
  int better = 0;
  int unproven = 0;
  for (int round = 0; round < 250; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    LoadedBook book = random_loaded_book(random, 2 + round % 3, 6);
    book.has_limit = true;
    book.most_pieces = 0;
    const std::optional<int> in_whole_numbers = book.least_cost();
    book.whole_numbers = false;
    if (in_whole_numbers) {
      const Result result = solve(book.builder().build(), {.work_limit = 20'000'000, .threads = 1});
      EXPECT_LE(cost_in(result), *in_whole_numbers);
      unproven += result.status() == Status::optimal ? 0 : 1;
      better += cost_in(result) < *in_whole_numbers ? 1 : 0;
    }
  }
  EXPECT_GT(better, 0);
  // A plan that fills two capacities exactly may need amounts that the unit cannot state.
  EXPECT_LE(unproven, 2);
}

TEST(LoadRules, LargerBooksGetTheSameCheckedPlanInAnyRowOrderAndOnAnyThreads) {
  const LoweredLimits lowered({.most_orders_in_memory = 70,
                               .orders_in_region = 45,
                               .fewest_orders_to_halve_pair_lists = 90});
  int solved = 0;
  for (int round = 0; round < 40; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    LoadedBook book = random_loaded_book(random, 30 + round % 4 * 30, 60);
    book.whole_numbers = round % 3 == 0;
    const std::optional<Problem> problem = book.problem();
    if (const auto result =
            problem ? solved_within(*problem, 2'000'000, {.threads = 1}) : std::nullopt) {
      const Problem reversed = book.builder(true).build();
      const Result again = solve(reversed, {.work_limit = 2'000'000, .threads = 3});
      EXPECT_EQ(to_text(*problem, result->plan), to_text(reversed, again.plan));
      EXPECT_EQ(bound_in(*result), bound_in(again));
      EXPECT_TRUE(check(reversed, to_written(*problem, result->plan)).valid());
      ++solved;
    }
  }
  EXPECT_GT(solved, 25);
}

TEST(LoadRules, PlansCanBeLockedTidiedAndStartedFrom) {
  int solved = 0;
  for (int round = 0; round < 120; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    LoadedBook book = random_loaded_book(random, 3 + round % 8, 12);
    book.whole_numbers = round % 2 == 0;
    const std::optional<Problem> problem = book.problem();
    const auto first = problem ? solved_within(*problem, 100'000) : std::nullopt;
    if (!problem || !first || first->plan.entry_count() == 0) {
      continue;
    }
    ++solved;
    const WrittenPlan plan = to_written(*problem, first->plan);
    const Result kept = solve(*problem, {.work_limit = 0, .start_from = plan});
    EXPECT_LE(cost_in(kept), cost_in(*first));
    if (cost_in(kept) == cost_in(*first) && kept.plan.batch_count() == first->plan.batch_count() &&
        book.min_fill == 0) {
      EXPECT_EQ(kept.changed, 0);
    }

    WrittenPlan lock = plan;
    std::erase_if(lock.rows, [&](const WrittenPlan::Row& row) {
      return row.batch != plan.rows.front().batch;
    });
    const Problem locked = book.builder().lock(lock).build();
    EXPECT_LE(cost_in(solve(locked, {.work_limit = 100'000, .start_from = plan})), cost_in(*first));
    if (round % 10 == 0) {
      EXPECT_LE(cost_in(tidy(*problem, plan)), cost_in(*first));
    }

    // The plan of another book is only raw material.
    const std::optional<Problem> other = random_loaded_book(random, 3 + round % 8, 12).problem();
    if (const auto result =
            other ? solved_within(*other, 50'000, {.start_from = plan}) : std::nullopt) {
      EXPECT_TRUE(check(*other, to_written(*other, result->plan)).valid());
    }
  }
  EXPECT_GT(solved, 80);
}

TEST(WhatIf, NoDroppedRuleCostsMoreAndSomeSave) {
  int savings = 0;
  for (int round = 0; round < 30; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    LoadedBook book = random_loaded_book(random, 4, 6);
    const std::optional<int> optimum = book.least_cost();
    if (!optimum) {
      continue;
    }
    const WhatIf answer = what_if(book.builder().build(), {.work_limit = 20'000'000, .threads = 1});
    const bool had_limit = std::exchange(book.orders_per_batch, kUnlimited) != kUnlimited;
    int order_limits = 0;
    for (const WhatIf::Outcome& outcome : answer.without) {
      const Rational cost = outcome.cost.value_or(outcome.batches);
      EXPECT_LE(cost, *optimum) << outcome.rule;
      savings += cost < *optimum ? 1 : 0;
      if (outcome.rule.ends_with("orders in a batch") ||
          outcome.rule.ends_with("order in a batch")) {
        EXPECT_EQ(cost, book.least_cost().value_or(-1));
        ++order_limits;
      }
    }
    EXPECT_EQ(order_limits, had_limit ? 1 : 0);
  }
  EXPECT_GT(savings, 10);
}

}  // namespace
}  // namespace lotpack::test
