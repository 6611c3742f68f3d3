#include "postsolve/salvage.hpp"

#include <gtest/gtest.h>

#include "lotpack/check.hpp"
#include "postsolve/final_plan.hpp"
#include "problem/residual.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

/// The salvaged batches, with pure ones for what they leave.
Plan completed(const Instance& instance, Plan plan) {
  std::vector<Quantity> left = instance.quantities;
  for (const Batch batch : plan) {
    for (const Piece& piece : batch.pieces) {
      left[piece.order] -= piece.quantity * batch.repeat;
    }
  }
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    add_pure_batches(plan, order, left[order], instance.capacity, instance.smallest_piece(order));
  }
  return plan;
}

std::string replanned(const Problem& problem, std::string_view text) {
  const Salvage salvaged = salvage(problem, written(text));
  return to_text(problem, finish_plan(problem, completed(residual_instance(problem), salvaged.plan),
                                      salvaged.plan));
}

TEST(Salvage, Proposition24GivesWholeUnitsWithNoMoreBatches) {
  Random random(6);
  for (int round = 0; round < 2000; ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    const Quantity parts = 2 + random.below(6);
    Instance fine = instance;
    fine.make_plain(fine.capacity * parts);
    for (OrderIndex order = 0; order < fine.size(); ++order) {
      fine.quantities[order] *= parts;
      if (!fine.cuts_freely()) {
        fine.smallest_pieces[order] *= parts;
      }
    }
    WrittenPlan plan = to_written(to_problem(fine), random_plan(random, fine));
    for (WrittenPlan::Row& row : plan.rows) {
      row.quantity = Rational(row.quantity.numerator(), parts);
    }
    const Problem problem = to_problem(instance);
    const CheckReport report = check(problem, plan);
    ASSERT_TRUE(report.valid()) << report.faults[0].message;
    const Plan whole = salvage(problem, plan).plan;
    ASSERT_EQ(first_fault(instance, whole), "") << to_text(instance);
    ASSERT_LE(whole.batch_count(), report.batches);
  }
}

TEST(Salvage, MakesAValidStartFromAnotherProblemsPlan) {
  Random random(7);
  for (int round = 0; round < 3000; ++round) {
    const Instance yesterday = random_instance(random, shape_for(round / 2));
    const Instance today = random_instance(random, shape_for(round));
    const WrittenPlan plan = to_written(to_problem(yesterday), random_plan(random, yesterday));
    const Problem problem = to_problem(today);
    const Salvage salvaged = salvage(problem, plan);
    const Plan finished = finish_plan(problem, completed(today, salvaged.plan), salvaged.plan);
    ASSERT_EQ(first_fault(today, finished), "") << to_text(today);
    ASSERT_LE(count_changed(problem, plan, finished),
              check(problem, plan).batches - salvaged.unchanged.batch_count());
  }
}

TEST(Salvage, GivesBackAPlanThatHoldsItsLocks) {
  Random random(8);
  for (int round = 0; round < 1500; ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    const Problem unlocked = to_problem(instance);
    const Plan plan = finish_plan(unlocked, random_plan(random, instance));
    Plan locks;
    for (const Batch batch : plan) {
      const BatchCount skipped = random.below(batch.repeat);
      locks.add(batch.pieces, random.below(2), batch.number + skipped);
    }
    const Problem problem = to_builder(instance).lock(to_written(unlocked, locks)).build();
    const WrittenPlan text = to_written(problem, plan);
    ASSERT_TRUE(check(problem, text).valid());
    const Salvage salvaged = salvage(problem, text);
    ASSERT_EQ(salvaged.unchanged.batch_count(), plan.batch_count() - locks.batch_count());
    const Plan again = finish_plan(problem, salvaged.plan, salvaged.plan);
    ASSERT_TRUE(check(problem, again).valid());
    ASSERT_EQ(count_changed(problem, text, again), 0);
    ASSERT_TRUE(check(to_builder(instance).lock(text).build(), again).valid())
        << "a number changed";
  }
}

TEST(Salvage, TrimsThePureBatchOfAnOrderThatShrank) {
  const Problem problem = lettered("10", {"15", "4"}).build();
  EXPECT_EQ(replanned(problem, "1: a 3; 2: a 10; 3: a 4, b 4"), "1: a 1; 2: a 10; 3: a 4, b 4");
}

TEST(Salvage, DropsACancelledOrderAndNumbersANewOne) {
  const Problem problem = lettered("10", {"6", "8"}).build();
  const std::string_view yesterday = "1: a 6, gone 4; 2: gone 5";
  EXPECT_EQ(replanned(problem, yesterday), "1: a 6; 2: b 8");
  EXPECT_EQ(salvage(problem, written(yesterday)).unchanged.batch_count(), 0);
}

TEST(Salvage, RoundsAHugeRunOfFractions) {
  const Problem problem = lettered("1", {"1e15", "2e15"}).build();
  EXPECT_EQ(replanned(problem, "1 x3000000000000000: a 1/3, b 2/3"),
            "1 x1000000000000000: a 1; 1000000000000001 x2000000000000000: b 1");
}

TEST(Finish, NumbersNewBatchesRoundTheLocks) {
  const Problem problem = lettered("10", {"50", "4"}).lock(written("2: b 4; 4: a 10")).build();
  const Plan plan = finish_plan(problem, unconsolidated_plan(residual_instance(problem)));
  EXPECT_EQ(to_text(problem, plan), "1: a 10; 2: b 4; 3: a 10; 4: a 10; 5 x2: a 10");
  EXPECT_TRUE(problem.is_locked(plan[1]));
  EXPECT_FALSE(problem.is_locked(plan[2]));
}

TEST(Finish, DoesNotDependOnTheRows) {
  const auto plan_for = [](std::initializer_list<std::pair<const char*, int>> rows) {
    ProblemBuilder builder(10);
    for (const auto& [id, quantity] : rows) {
      builder.add_order(id, quantity);
    }
    const Problem problem = builder.min_fill(8).build();
    return to_text(problem, finish_plan(problem, unconsolidated_plan(residual_instance(problem))));
  };
  EXPECT_EQ(plan_for({{"10", 10}, {"9", 6}, {"x", 10}, {"007", 7}}),
            plan_for({{"007", 7}, {"x", 10}, {"10", 10}, {"9", 6}}));
}

TEST(Finish, CountsChangedBatchesByTheirContents) {
  const Problem problem = lettered("10", {"25"}).build();
  const Plan plan = finish_plan(problem, unconsolidated_plan(residual_instance(problem)));
  EXPECT_EQ(count_changed(problem, written("5 x3: a 10; x: a 5; 9: z 1"), plan), 2);
}

}  // namespace
}  // namespace lotpack::test
