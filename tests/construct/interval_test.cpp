#include "construct/interval.hpp"

#include "support/constructions.hpp"

namespace lotpack::test {
namespace {

TEST(Interval, AppliesToClassesAndOneRangeRule) {
  Random random(1);
  Instance instance = instance_with_ranges(random, 5, 1, kUnlimited);
  EXPECT_TRUE(is_interval(instance));
  EXPECT_TRUE(is_interval(instance_with_ranges(random, 5, 0, kUnlimited)));
  EXPECT_FALSE(is_interval(instance_with_ranges(random, 5, 2, kUnlimited)));
  EXPECT_FALSE(is_interval(with_pairs_listed(instance)));
  instance.compatibility.conflicts = Graph(5, {});
  EXPECT_FALSE(is_interval(instance));
}

TEST(Interval, IsOptimalWithNoLimit) {
  Random random(2);
  for (int compared = 0; compared < 300;) {
    const Instance instance = random_instance(random, {5, 6, kUnlimited});
    if (is_interval(instance) && !instance.compatibility.range_rules.empty()) {
      const Construction made = construct_interval(instance);
      ASSERT_TRUE(is_sound(instance, made));
      ASSERT_EQ(made.constructed, brute_force_optimum(instance)) << to_text(instance);
      ++compared;
    }
  }
}

TEST(Interval, IsValidButNotOptimalUnderALimit) {
  Random random(3);
  for (std::uint32_t round = 0; round < 500; ++round) {
    const Instance instance = instance_with_ranges(random, 40, round % 2, 1 + round % 5);
    ASSERT_TRUE(is_sound(instance, construct_interval(instance)));
  }
  const Instance trap{17, 2, {20, 8, 5}};
  EXPECT_EQ(brute_force_optimum(trap), 2);
  EXPECT_EQ(construct_interval(trap).constructed, 3);
}

}  // namespace
}  // namespace lotpack::test
