#include "postsolve/tidy.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "postsolve/final_plan.hpp"
#include "postsolve/salvage.hpp"
#include "problem/residual.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

bool is_forest(const Instance& instance, const Plan& plan) {
  std::vector<OrderIndex> leader(instance.size());
  std::iota(leader.begin(), leader.end(), 0);
  const auto find = [&](OrderIndex order) {
    while (leader[order] != order) {
      order = leader[order] = leader[leader[order]];
    }
    return order;
  };
  for (const Batch batch : plan) {
    for (const Piece& piece : batch.pieces.subspan(1)) {
      if (batch.repeat > 1 || find(piece.order) == find(batch.pieces[0].order)) {
        return false;
      }
      leader[find(piece.order)] = find(batch.pieces[0].order);
    }
  }
  return true;
}

BatchCount most_part_filled_pure_batches(const Instance& instance, const Plan& plan) {
  std::vector<BatchCount> counts(instance.size());
  for (const Batch batch : plan) {
    if (batch.pieces.size() == 1 && batch.load() < instance.capacity) {
      counts[batch.pieces[0].order] += batch.repeat;
    }
  }
  return std::ranges::max(counts);
}

void expect_tidy(const Instance& instance, const Plan& before, const Plan& after) {
  ASSERT_EQ(first_fault(instance, after), "") << to_text(instance);
  EXPECT_LE(after.batch_count(), before.batch_count()) << to_text(instance);
  EXPECT_TRUE(after.piece_count() <= before.piece_count()) << to_text(instance);
  if (instance.cuts_freely()) {
    EXPECT_LE(most_part_filled_pure_batches(instance, after), 1) << to_text(instance);
    EXPECT_TRUE(is_forest(instance, after)) << to_text(instance);
  }
}

std::string simplified(const Problem& problem, std::string_view plan) {
  const Plan open = salvage(problem, written(plan)).plan;
  return to_text(problem, finish_plan(problem, simplify_plan(residual_instance(problem), open)));
}

TEST(Tidy, Propositions21And23HoldForRandomPlans) {
  Random random(1);
  for (int round = 0; round < 6000 && !HasFailure(); ++round) {
    Shape shape = shape_for(round, round % 4 == 0 ? 60 : 7);
    shape.most_capacity = 40;
    const Instance instance = random_instance(random, shape);
    const Plan plan = random_plan(random, instance);
    ASSERT_EQ(first_fault(instance, plan), "");
    const Plan tidied = tidy_plan(instance, plan);
    expect_tidy(instance, plan, tidied);
    expect_tidy(instance, tidied, simplify_plan(instance, plan));
  }
}

TEST(Tidy, BreaksManyLongCycles) {
  constexpr OrderIndex kOrders = 20'000;
  Random random(2);
  Instance instance{.capacity = 1'000'000, .quantities = std::vector<Quantity>(kOrders)};
  Plan plan;
  for (OrderIndex at = 0; at < 2 * kOrders; ++at) {
    const OrderIndex a = at % kOrders;
    const OrderIndex b = (a + (at < kOrders ? 1 : kOrders / 3)) % kOrders;
    const Quantity size = 1 + random.below(instance.capacity - 1);
    plan.add({{a, size}, {b, instance.capacity - size}});
    instance.quantities[a] += size;
    instance.quantities[b] += instance.capacity - size;
  }
  expect_tidy(instance, plan, tidy_plan(instance, plan));
}

TEST(Tidy, RepacksAHugeRunWithoutWritingItOut) {
  constexpr BatchCount kRepeat = 100'000'000'000'001;
  const Instance instance{.capacity = 10, .quantities = {3 * kRepeat, 7 * kRepeat}};
  Plan plan;
  plan.add({{0, 3}, {1, 7}}, kRepeat);
  const Plan tidied = tidy_plan(instance, plan);
  expect_tidy(instance, plan, tidied);
  EXPECT_EQ(tidied.entry_count(), 3);
}

TEST(Tidy, KeepsACycleThatSmallestPiecesNeed) {
  const Problem problem = lettered("10", {"9", "11"}).min_piece(4).build();
  EXPECT_EQ(simplified(problem, "1: a 4, b 6; 2: a 5, b 5"), "1: a 5, b 5; 2: a 4, b 6");
}

TEST(Tidy, ShiftsWhereTwoSmallestPiecesVanishTogether) {
  const Problem problem = lettered("10", {"10", "10", "10"}).min_piece(4).build();
  EXPECT_EQ(simplified(problem, "1: a 5, b 5; 2: b 5, c 5; 3: c 5, a 5"),
            "1: a 10; 2: b 10; 3: c 10");
}

TEST(Simplify, UndoesAMixThatSavesNothing) {
  EXPECT_EQ(simplified(lettered("10", {"6", "7"}).build(), "1: a 6, b 4; 2: b 3"),
            "1: a 6; 2: b 7");
}

TEST(Simplify, PushesSpareRoomAlongATree) {
  const Problem problem = lettered("10", {"7", "10", "9", "8"}).build();
  EXPECT_EQ(simplified(problem, "1: a 7, b 3; 2: b 7, c 3; 3: c 6, d 4; 4: d 4"),
            "1: a 7; 2: b 10; 3: c 9; 4: d 8");
}

TEST(Simplify, EmptiesAPureBatchIntoRoomFurtherOn) {
  const Problem problem = lettered("10", {"6", "6", "6"}).build();
  EXPECT_EQ(simplified(problem, "1: a 2; 2: a 4, b 5; 3: b 1, c 6"), "1: a 6, b 4; 2: b 2, c 6");
}

TEST(Simplify, LeavesUsefulBatchesAsTheyAre) {
  const Problem problem = lettered("10", {"6", "6", "6"}).build();
  EXPECT_EQ(simplified(problem, "1: a 6, b 2; 2: b 4, c 6"), "1: a 6, b 2; 2: b 4, c 6");
}

TEST(Simplify, ChangesNothingTheSecondTime) {
  Random random(3);
  for (int round = 0; round < 2000; ++round) {
    const Instance instance =
        random_instance(random, {.most_orders = 9, .orders_per_batch = 2U + round % 2});
    const Plan once = simplify_plan(instance, random_plan(random, instance));
    ASSERT_EQ(simplify_plan(instance, once), once) << to_text(instance);
  }
}

}  // namespace
}  // namespace lotpack::test
