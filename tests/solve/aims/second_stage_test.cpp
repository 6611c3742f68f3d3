#include <gtest/gtest.h>

#include "lotpack/check.hpp"
#include "lotpack/solve.hpp"
#include "support/lowered_limits.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

/// Orders that fill `batches` exactly with none cut, `each` to a batch, in a random sequence.
ProblemBuilder exact_fits(Random& random, int batches, int each, int capacity) {
  std::vector<int> sizes;
  for (int batch = 0; batch < batches; ++batch) {
    int room = capacity;
    for (int piece = 1; piece < each; ++piece) {
      room -= sizes.emplace_back(1 + random.below(capacity / each));
    }
    sizes.push_back(room);
  }
  random.shuffle(sizes);
  ProblemBuilder builder(capacity);
  builder.orders_per_batch(kUnlimited);
  for (std::size_t order = 0; order < sizes.size(); ++order) {
    builder.add_order(std::to_string(order), sizes[order]);
  }
  return builder;
}

Quantity smallest_piece_of(const Plan& plan) {
  Quantity smallest = std::numeric_limits<Quantity>::max();
  for (const Batch batch : plan) {
    smallest = std::min(smallest, std::ranges::min(batch.pieces, {}, &Piece::quantity).quantity);
  }
  return smallest;
}

TEST(SecondAims, CutNothingWhereWholeOrdersNeedNoMoreBatches) {
  Random random(1);
  const Result result = solve(exact_fits(random, 12, 3, 200).build());
  EXPECT_EQ(result.plan.batch_count(), 12);
  EXPECT_EQ(result.plan.piece_count(), 36);
  EXPECT_EQ(result.pieces_bound, 36);
}

TEST(SecondAims, FindTheMostGroupsWhereMostOrdersAreCut) {
  // Each group lacks 10 of full batches in all, and the orders lack 120.
  ProblemBuilder builder(10);
  builder.orders_per_batch(kUnlimited);
  for (int order = 0; order < 48; ++order) {
    builder.add_order(std::to_string(order), 6 + order % 4);
  }
  const Result result = solve(builder.build());
  EXPECT_EQ(result.plan.batch_count(), 36);
  EXPECT_EQ(result.plan.piece_count(), 48 + 36 - 12);
  EXPECT_EQ(result.pieces_bound, 48 + 12);
}

TEST(SecondAims, LeaveNoSliverThatCouldGrow) {
  EXPECT_EQ(smallest_piece_of(solve(lettered("100", {"101"}).build()).plan), 50);
  EXPECT_GE(smallest_piece_of(solve(lettered("100", {"62", "62", "62"}).build()).plan), 31);
}

TEST(SecondAims, KeepValuesTogetherBeforeTheySavePieces) {
  // Two batches hold these uncut only if both mix the customers.
  ProblemBuilder builder = lettered("10", {"7", "7", "3", "3"});
  builder.orders_per_batch(kUnlimited)
      .prefer_together(number_column("customer", {"1", "1", "2", "2"}));
  const Plan plan = solve(builder.build()).plan;
  ASSERT_EQ(plan.batch_count(), 2);
  EXPECT_EQ(std::min(plan[0].pieces.size(), plan[1].pieces.size()), 2U);
  EXPECT_EQ(plan.piece_count(), 5);
}

TEST(SecondAims, EvenTheLoadsOfAsFewBatches) {
  ProblemBuilder builder = lettered("100", {"30", "30", "20", "20", "20"});
  for (const Batch batch :
       solve(builder.orders_per_batch(kUnlimited).whole().even().build()).plan) {
    EXPECT_EQ(batch.load(), 60);
  }
}

TEST(SecondAims, TakeNewPiecesToSaveSurplus) {
  ProblemBuilder builder(10);
  std::vector<OrderPair> pairs;
  for (OrderIndex order = 0; order < 40; ++order) {
    builder.add_order(std::to_string(order), order % 2 == 0 ? 10 : 6);
    pairs.push_back({order, (order + 1) % 40});
  }
  const Problem problem = builder.pairs(pairs).min_fill(8).build();
  EXPECT_EQ(total_surplus(problem, solve(problem).plan), 0);
}

TEST(SecondAims, AreTheSameInRegionsOnAnyNumberOfThreads) {
  const LoweredLimits limits({.orders_in_region = 16});
  Random random(2);
  const Problem problem = exact_fits(random, 24, 3, 1000).build();
  const Result one = solve(problem, {.work_limit = 1'000'000, .threads = 1});
  EXPECT_EQ(one.plan.batch_count(), 24);
  EXPECT_EQ(one.plan, solve(problem, {.work_limit = 1'000'000, .threads = 3}).plan);
}

TEST(ChangeCost, KeepsOldBatchesUnlessTheSavingIsMore) {
  const Problem problem = lettered("10", {"4", "4", "9"}).build();
  const auto batches_at = [&](const Rational& price) {
    return solve(problem, {.start_from = written("1: a 4; 2: b 4; 3: c 9"), .change_cost = price})
        .plan.batch_count();
  };
  EXPECT_EQ(batches_at({49, 100}), 2);
  EXPECT_EQ(batches_at({1, 2}), 3);
}

TEST(ChangeCost, KeepsNoMoreBatchesThanTheVesselCanMake) {
  const Problem problem = lettered("10", {"4", "4", "9"}).most_batches(2).build();
  const Result result = solve(problem, {.start_from = written("1: a 4; 2: b 4"), .change_cost = 5});
  EXPECT_EQ(result.plan.batch_count(), 2);
}

}  // namespace
}  // namespace lotpack::test
