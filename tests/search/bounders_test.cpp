// The techniques that prove a bound and find no plan, each by itself.
#include <gtest/gtest.h>

#include "bound/cheap_bounds.hpp"
#include "bound/proximal_program.hpp"
#include "search/annealer.hpp"
#include "search/price_descent.hpp"
#include "search/techniques.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

BatchCount final_bound(Technique& technique, const Plan& best) {
  constexpr Work kTurn = 100'000;
  BatchCount bound = 0;
  while (!technique.finished()) {
    Budget budget(kTurn);
    technique.run({best, bound, kTurn}, 0, budget);
    bound = std::max(bound, technique.end().bound);
  }
  return bound;
}

Plan annealed_plan(const Instance& instance, Random& random) {
  Budget budget(500'000);
  Annealer annealer(instance, unconsolidated_plan(instance), random, budget);
  annealer.run({0.05, 0.005}, 0, budget);
  return annealer.best_plan();
}

TEST(Separators, NeverPassTheBruteForceOptimum) {
  Random random(51);
  for (int round = 0; round < 400; ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    const BatchCount bound =
        final_bound(*make_separators(instance, round), unconsolidated_plan(instance));
    ASSERT_LE(bound, brute_force_optimum(instance)) << to_text(instance);
  }
}

TEST(Separators, FindThePartsThatOneSmallOrderJoins) {
  // Three pairs of 11 need two batches each, whatever the order of 1 between them does.
  Instance instance{.capacity = 10, .quantities = {1, 5, 6, 5, 6, 5, 6}};
  instance.compatibility.pairs =
      Graph(7, std::vector<OrderPair>{{0, 1}, {1, 2}, {0, 3}, {3, 4}, {0, 5}, {5, 6}});
  ASSERT_EQ(cheap_bound(instance), 4);
  EXPECT_EQ(final_bound(*make_separators(instance, 1), unconsolidated_plan(instance)), 6);
}

TEST(ProximalProgram, ConvergesToTheHalvesOfAnOddCycle) {
  ProximalProgram program({0.9, 0, 0.2, 0.3}, 0.07);
  for (const TypeIndex first : {0U, 1U, 2U}) {
    Group pair = single_batch(std::array{first, (first + 1) % 3});
    pair.saving = 1;
    program.add(pair);
  }
  Budget budget;
  for (int round = 0; round < 10; ++round) {
    program.improve(budget);
  }
  for (const TypeIndex type : {0U, 1U, 2U, 3U}) {
    EXPECT_NEAR(program.prices()[type], type < 3 ? 0.5 : 0, 1e-3);
  }
}

TEST(PriceDescent, StaysBelowValidPlansAndBeatsTheCheapBound) {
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
    const BatchCount bound = final_bound(*make_price_descent(instance, 1), plan);
    ASSERT_LE(bound, plan.batch_count()) << to_text(instance);
    gaps += plan.batch_count() - std::max(bound, cheap_bound(instance));
    cheap_gaps += plan.batch_count() - cheap_bound(instance);
  }
  EXPECT_LT(4 * gaps, cheap_gaps);
}

}  // namespace
}  // namespace lotpack::test
