#include <gtest/gtest.h>

#include "lotpack/check.hpp"
#include "postsolve/final_plan.hpp"
#include "postsolve/salvage.hpp"
#include "postsolve/tidy.hpp"
#include "problem/residual.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

Plan filled_unconsolidated(const Problem& problem) {
  return finish_plan(problem, unconsolidated_plan(residual_instance(problem)));
}

/// The smallest of some random plans.
Plan small_random_plan(Random& random, const Instance& instance, BatchCount enough) {
  Plan best = unconsolidated_plan(instance);
  for (int round = 0; round < 100 && best.batch_count() > enough; ++round) {
    Plan plan = simplify_plan(instance, random_plan(random, instance));
    if (plan.batch_count() < best.batch_count()) {
      best = std::move(plan);
    }
  }
  return best;
}

TEST(MinFill, SpreadsAnOrderOverItsBatches) {
  const Problem problem = lettered("50", {"60"}).min_fill(25).build();
  EXPECT_EQ(to_text(problem, filled_unconsolidated(problem)), "1: a 35; 2: a 25");
}

TEST(MinFill, ReportsTheSurplusThatIsLeft) {
  const Problem problem = lettered("100", {"150"}).min_fill(90).build();
  EXPECT_EQ(total_surplus(problem, filled_unconsolidated(problem)), 30);
}

TEST(MinFill, ChangesTheFewestBatchesOfAHugeRun) {
  const Problem problem = lettered("100", {"100000000000000060"}).min_fill(90).build();
  EXPECT_EQ(to_text(problem, filled_unconsolidated(problem)),
            "1 x999999999999997: a 100; 999999999999998 x4: a 90");
}

TEST(MinFill, NeverTouchesALock) {
  const Problem problem = lettered("50", {"60"}).min_fill(25).lock(written("1: a 50")).build();
  EXPECT_EQ(to_text(problem, filled_unconsolidated(problem)), "1: a 50; 2: a 10");
}

TEST(MinFill, KeepsEarlierBatchesThatAreAsGood) {
  const Problem problem = lettered("50", {"60"}).min_fill(25).build();
  const Plan previous = salvage(problem, written("7: a 30; 9: a 30")).plan;
  const Plan tidied = tidy_plan(residual_instance(problem), previous);
  EXPECT_EQ(to_text(problem, finish_plan(problem, tidied, previous)), "7: a 30; 9: a 30");
}

TEST(MinFill, FindsTheLeastSurplusOfTinyProblems) {
  Random random(4);
  int compared = 0;
  for (int round = 0; round < 1500; ++round) {
    Instance instance = random_instance(random, shape_for(round, 5));
    const Quantity step = 1 + round % 4 / 3 * 2;
    const Quantity min_fill = 1 + random.below(instance.capacity * step + step - 1);
    const Optimum optimum = brute_force_fill(instance, min_fill, step);
    const Plan plan = small_random_plan(random, instance, optimum.batches);
    if (plan.batch_count() > optimum.batches) {
      continue;
    }
    const std::string text = to_text(instance);
    instance.make_plain(instance.capacity * step + step - 1);
    for (std::vector<Quantity>* amounts : {&instance.quantities, &instance.smallest_pieces}) {
      for (Quantity& amount : *amounts) {
        amount *= step;
      }
    }
    const Problem problem = to_builder(instance).step(step).min_fill(min_fill).build();
    const Plan filled = finish_plan(problem, plan);
    ASSERT_TRUE(check(problem, filled).valid()) << text;
    ASSERT_EQ(filled.batch_count(), optimum.batches) << text;
    ASSERT_EQ(total_surplus(problem, filled), optimum.surplus)
        << text << ", fill " << min_fill << ", step " << step;
    ++compared;
  }
  EXPECT_GT(compared, 1200);
}

TEST(MinFill, NeverRaisesTheSurplusOrTheCountOfALargerPlan) {
  Random random(5);
  for (int round = 0; round < 600; ++round) {
    Shape shape = shape_for(round, 50);
    shape.most_capacity = 60;
    const Instance instance = random_instance(random, shape);
    const Problem problem =
        to_builder(instance).min_fill(1 + random.below(instance.capacity)).build();
    const Plan plan = random_plan(random, instance);
    const Plan filled = finish_plan(problem, plan, round % 2 == 0 ? plan : Plan());
    ASSERT_EQ(first_fault(instance, filled), "") << to_text(instance);
    ASSERT_LE(filled.batch_count(), plan.batch_count());
    ASSERT_LE(total_surplus(problem, filled), total_surplus(problem, plan));
  }
}

}  // namespace
}  // namespace lotpack::test
