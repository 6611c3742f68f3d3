#include <gtest/gtest.h>

#include "problem/residual.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

TEST(BruteForce, AgreesWithTheKnownOptima) {
  int compared = 0;
  for (const TinyCase& tiny : tiny_cases()) {
    if (tiny.instance.capacity <= 12 && tiny.instance.size() <= 6) {
      ASSERT_EQ(brute_force_optimum(tiny.instance), tiny.optimum) << to_text(tiny.instance);
      ++compared;
    }
  }
  EXPECT_GT(compared, 100);
}

TEST(BruteForce, RandomInstancesSurviveTheBuilder) {
  Random random(9);
  for (int round = 0; round < 2000; ++round) {
    const Instance instance = random_instance(random, shape_for(round, 9));
    ASSERT_EQ(to_text(residual_instance(to_problem(instance))), to_text(instance));
  }
}

}  // namespace
}  // namespace lotpack::test
