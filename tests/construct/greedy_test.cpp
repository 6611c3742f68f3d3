#include "construct/greedy.hpp"

#include <algorithm>
#include <array>

#include "construct/greedy_cover.hpp"
#include "construct/set_cover.hpp"
#include "construct/sweep/sweep_fit.hpp"
#include "support/constructions.hpp"

namespace lotpack::test {
namespace {

constexpr std::array<std::uint32_t, 6> kLimits{1, 2, 3, 4, 9, kUnlimited};

double harmonic(std::uint32_t k) {
  double sum = 0;
  for (std::uint32_t term = 1; term <= k; ++term) {
    sum += 1.0 / term;
  }
  return sum;
}

void expect_within_ratio(Construction (*method)(const Instance&), const TinyCase& tiny,
                         std::uint32_t k) {
  const Construction made = method(tiny.instance);
  EXPECT_TRUE(is_sound(tiny.instance, made));
  EXPECT_LE(static_cast<double>(made.constructed),
            (1 + harmonic(k)) * static_cast<double>(tiny.optimum))
      << to_text(tiny.instance);
}

/// The most pieces in one batch, by trying every set of orders.
std::uint32_t largest_set(const Instance& instance, const std::vector<std::uint32_t>& counts,
                          const std::vector<Quantity>& sizes, OrderIndex from = 0,
                          std::vector<OrderIndex> set = {}, Quantity load = 0) {
  std::uint32_t most = 0;
  for (OrderIndex order = from; order < instance.size(); ++order) {
    if (counts[order] > 0 && load + sizes[order] <= instance.capacity &&
        std::ranges::all_of(set, [&](OrderIndex in) { return instance.compatible(in, order); })) {
      set.push_back(order);
      most = std::max(most, counts[order] + largest_set(instance, counts, sizes, order + 1, set,
                                                        load + sizes[order]));
      set.pop_back();
    }
  }
  return std::min(most, instance.orders_per_batch);
}

TEST(Greedy, AndSetCoverKeepTheirRatiosOnTheTinyCases) {
  int compared = 0;
  for (const TinyCase& tiny : tiny_cases()) {
    if (const std::uint32_t k = tiny.instance.orders_per_batch; tiny.instance.cuts_freely()) {
      expect_within_ratio(construct_greedy, tiny, std::min(k, tiny.instance.size()));
      if (k != kUnlimited) {
        expect_within_ratio(construct_set_cover, tiny, k);
      }
      ++compared;
    }
  }
  EXPECT_GE(compared, 340);
}

TEST(GreedyCover, AlwaysTakesALargestSet) {
  Random random(1);
  for (int round = 0; round < 3000; ++round) {
    const bool sized = round % 2 == 0;
    const Instance instance =
        random_instance(random, {11, 30, kLimits[random.below(sized ? 6 : 5)]});
    std::vector<std::uint32_t> counts;
    std::vector<Quantity> sizes;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      counts.push_back(sized ? 1 : random.below(instance.orders_per_batch + 1));
      sizes.push_back(sized ? 1 + random.below(1 + random.below(instance.capacity)) : 0);
    }
    GreedyCover cover(instance, counts, sizes);
    for (std::uint32_t most = 1; most > 0;) {
      most = largest_set(instance, counts, sizes);
      std::uint32_t taken = 0;
      for (const OrderIndex order : cover.next()) {
        const std::uint32_t pieces = std::min(counts[order], instance.orders_per_batch - taken);
        counts[order] -= pieces;
        taken += pieces;
      }
      ASSERT_EQ(taken, most) << round;
    }
    ASSERT_TRUE(cover.was_exact());
  }
}

TEST(GreedyCover, LeavesNoTwoPartnersAlonePastItsAllowance) {
  Random random(2);
  Instance instance{1000, kUnlimited, std::vector<Quantity>(200, 1)};
  std::vector<OrderPair> conflicts;
  for (OrderIndex a = 0; a < instance.size(); ++a) {
    for (OrderIndex b = 0; b < a; ++b) {
      if (random.below(100) < (a < 150 ? 10 : 97)) {
        conflicts.push_back({a, b});
      }
    }
  }
  instance.compatibility.conflicts = Graph(instance.size(), conflicts);
  GreedyCover cover(instance, std::vector<std::uint32_t>(instance.size(), 1), instance.quantities);
  std::vector<OrderIndex> alone;
  for (auto set = cover.next(); !set.empty(); set = cover.next()) {
    if (set.size() == 1) {
      EXPECT_TRUE(std::ranges::none_of(
          alone, [&](OrderIndex other) { return instance.compatible(other, set[0]); }));
      alone.push_back(set[0]);
    }
  }
  EXPECT_FALSE(cover.was_exact());
  EXPECT_GT(alone.size(), 1);
  EXPECT_TRUE(is_sound(instance, construct_greedy(instance)));
}

TEST(Greedy, AndSetCoverAreValidUnderEveryRule) {
  Random random(3);
  for (int round = 0; round < 1500; ++round) {
    const Instance instance =
        random_instance(random, {round % 50 == 0 ? 200U : 20U, 30, kLimits[random.below(6)]});
    ASSERT_TRUE(is_sound(instance, construct_greedy(instance)));
    ASSERT_TRUE(is_sound(instance, construct_set_cover(instance)));
  }
}

TEST(Greedy, DoesNotChainCompatibility) {
  const Instance instance = instance_with_pairs(10, {3, 3, 3}, {{0, 1}, {1, 2}}, 3);
  EXPECT_EQ(construct_greedy(instance).constructed, 2);
  EXPECT_EQ(construct_set_cover(instance).constructed, 2);
  EXPECT_EQ(construct_sweep_fit(instance).batch_count(), 2);
}

TEST(Greedy, AndItsKinTakeHugeQuantitiesAndHugeBatches) {
  const Instance huge{7, 3, {Quantity{1} << 61U, 2, (Quantity{1} << 60U) + 1}};
  EXPECT_TRUE(is_sound(huge, construct_greedy(huge)));
  EXPECT_TRUE(is_sound(huge, construct_set_cover(huge)));
  EXPECT_EQ(first_fault(huge, construct_sweep_fit(huge)), "");

  const Instance crowded{50'000, kUnlimited, std::vector<Quantity>(100'000, 1)};
  EXPECT_EQ(construct_greedy(crowded).constructed, 2);
  EXPECT_EQ(construct_sweep_fit(crowded).batch_count(), 2);
}

TEST(SweepFit, IsValidForAnyInstance) {
  Random random(4);
  for (int round = 0; round < 5000; ++round) {
    const Instance instance =
        random_instance(random, {round % 50 == 0 ? 200U : 15U, 30, kLimits[random.below(6)],
                                 random.below(2) == 0, random.below(2) == 0});
    ASSERT_TRUE(is_sound(instance, {construct_sweep_fit(instance), instance.unconsolidated()}));
  }
}

TEST(SweepFit, CutsOnlyWhereItMay) {
  Instance slivers{10, 2, {6, 6, 6}};
  EXPECT_EQ(construct_sweep_fit(slivers).batch_count(), 2);
  slivers.smallest_pieces = {4, 4, 4};
  EXPECT_EQ(construct_sweep_fit(slivers).batch_count(), 3);
}

}  // namespace
}  // namespace lotpack::test
