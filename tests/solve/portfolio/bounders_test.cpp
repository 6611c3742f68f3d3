// The techniques that prove a bound and find no plan, each by itself.
#include <gtest/gtest.h>

#include "bound/cheap_bounds.hpp"
#include "search/batches/batch_annealer.hpp"
#include "solve/provers/proximal_bound.hpp"
#include "solve/provers/separators.hpp"
#include "support/lowered_limits.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

BatchCount final_bound(Technique& technique, const Plan& best, const DualWeights& weights = {}) {
  constexpr Work kTurn = 100'000;
  BatchCount bound = 0;
  while (!technique.finished()) {
    Budget budget(kTurn);
    const ArguedWeights argued{weights};
    technique.run({best, bound, kTurn, true, &argued}, 0, budget);
    bound = std::max(bound, technique.end().proof.bound());
  }
  return bound;
}

BatchCount separator_bound(const Instance& instance, std::uint64_t seed) {
  return final_bound(*make_separators(instance, SeparatorWeights::volumes, seed),
                     unconsolidated_plan(instance));
}

Plan annealed_plan(const Instance& instance, Random& random) {
  Budget budget(500'000);
  BatchAnnealer annealer(instance, unconsolidated_plan(instance), random, budget);
  annealer.run({0.05, 0.005}, 0, budget);
  return annealer.best_plan();
}

TEST(Separators, NeverPassTheBruteForceOptimum) {
  Random random(51);
  for (int round = 0; round < 400; ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    ASSERT_LE(separator_bound(instance, round), brute_force_optimum(instance)) << to_text(instance);
  }
}

TEST(Separators, FindThePartsThatOneSmallOrderJoins) {
  // Three pairs of 11 need two batches each, whatever the order of 1 between them does.
  Instance instance{.capacity = 10, .quantities = {1, 5, 6, 5, 6, 5, 6}};
  instance.compatibility.pairs =
      Graph(7, std::vector<OrderPair>{{0, 1}, {1, 2}, {0, 3}, {3, 4}, {0, 5}, {5, 6}});
  ASSERT_EQ(cheap_bound(instance).bound(), 4);
  EXPECT_EQ(separator_bound(instance, 1), 6);
}

TEST(Separators, CountOrdersOfVeryManyBatches) {
  for (const int bits : {37, 39, 41, 55}) {
    const BatchCount many = BatchCount{1} << bits;
    Instance instance{.capacity = 10, .quantities = {1, 5, 6, 5, 6, 5, 6}};
    for (const OrderIndex order : {2U, 4U, 6U}) {
      instance.quantities[order] += 10 * many;
    }
    instance.compatibility.pairs =
        Graph(7, std::vector<OrderPair>{{0, 1}, {1, 2}, {0, 3}, {3, 4}, {0, 5}, {5, 6}});
    EXPECT_EQ(separator_bound(instance, 1), 3 * many + 6);
  }
}

/// Two rings of 21 orders, each order a partner of the next two, and a small order between them.
Instance two_rings(Quantity quantity) {
  constexpr OrderIndex kRing = 21;
  Instance instance{.capacity = 100, .quantities = std::vector(std::size_t{2} * kRing, quantity)};
  instance.quantities.push_back(5);
  std::vector<OrderPair> pairs{{0, 2 * kRing}, {kRing, 2 * kRing}};
  for (OrderIndex order = 0; order < 2 * kRing; ++order) {
    for (const OrderIndex step : {1U, 2U}) {
      pairs.push_back({order, order / kRing * kRing + (order + step) % kRing});
    }
  }
  instance.compatibility.pairs = Graph(instance.size(), pairs);
  return instance;
}

TEST(Separators, FindLargeParts) {
  // Each ring fills 12.18 batches.
  const Instance instance = two_rings(58);
  ASSERT_EQ(volume_bound(instance), 25);
  EXPECT_EQ(separator_bound(instance, 1), 26);
}

TEST(Separators, RoundUpTheWeightsOfTheTurn) {
  // Two orders to a batch: each weights a half, though its volume is less.
  const Instance instance = two_rings(10);
  DualWeights halves(instance.size(), kBatchWeight / 2);
  halves.back() = 0;
  const auto separators = make_separators(instance, SeparatorWeights::of_turn, 1);
  EXPECT_EQ(final_bound(*separators, unconsolidated_plan(instance), halves), 22);
}

TEST(ProximalBound, NeverPassesTheBruteForceOptimum) {
  const LoweredLimits limits(
      {.fewest_orders_for_proximal_batches = 100, .fewest_orders_for_proximal = 2});
  Random random(56);
  int proofs = 0;
  for (int round = 0; round < 300; ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    if (const auto technique = make_proximal_bound(instance, 1)) {
      const BatchCount bound = final_bound(*technique, unconsolidated_plan(instance));
      ASSERT_LE(bound, brute_force_optimum(instance)) << to_text(instance);
      proofs += bound > cheap_bound(instance).bound() ? 1 : 0;
    }
  }
  EXPECT_GT(proofs, 0);
}

TEST(ProximalBound, StaysBelowValidPlansAndBeatsTheCheapBound) {
  Random random(52);
  BatchCount cheap_gaps = 0;
  BatchCount gaps = 0;
  for (int round = 0; round < 24; ++round) {
    Instance instance = sparse_instance(random, 40, 2 + 2 * (round % 2));
    instance.orders_per_batch = 2 + round % 3;
    if (round % 4 == 3) {
      for (const Quantity quantity : instance.quantities) {
        const bool whole = quantity <= instance.capacity && random.below(2) == 0;
        instance.smallest_pieces.push_back(whole ? quantity : 1);
      }
    }
    const Plan plan = annealed_plan(instance, random);
    ASSERT_EQ(first_fault(instance, plan), "");
    const BatchCount bound = final_bound(*make_proximal_bound(instance, 1), plan);
    ASSERT_LE(bound, plan.batch_count()) << to_text(instance);
    gaps += plan.batch_count() - std::max(bound, cheap_bound(instance).bound());
    cheap_gaps += plan.batch_count() - cheap_bound(instance).bound();
  }
  EXPECT_LT(4 * gaps, cheap_gaps);
}

}  // namespace
}  // namespace lotpack::test
