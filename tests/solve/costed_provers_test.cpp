// Each prover alone under real costs, against a brute force.
#include <gtest/gtest.h>

#include "bound/load_bounds.hpp"
#include "colgen/batches/alike_orders.hpp"
#include "model/batch_state.hpp"
#include "model/ledger.hpp"
#include "search/exact/support_search.hpp"
#include "solve/provers/priced_parts.hpp"
#include "support/batch_proofs.hpp"
#include "support/costed_instances.hpp"

namespace lotpack::test {
namespace {

/// Calls `prove` for random instances that have a plan, and for the same with finer amounts, whose
/// optimum is no higher. Returns the share of the first kind whose optimum it met.
template <typename Prove>
double share_of_optima_met(int rounds, Prove prove) {
  int met = 0;
  int tried = 0;
  for (int round = 0; round < rounds; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    const Instance instance = random_costed_instance(random);
    if (const std::optional<Cost> optimum = least_whole_cost(instance)) {
      const Cost bound = prove(instance, random);
      EXPECT_LE(bound, *optimum);
      EXPECT_LE(prove(refined(instance, round % 2 == 0 ? 40 : 1000), random), *optimum);
      met += bound >= *optimum - *optimum / 10'000 ? 1 : 0;
      ++tried;
    }
  }
  return static_cast<double>(met) / tried;
}

TEST(CostedProvers, TheCheapBoundHolds) {
  EXPECT_GT(share_of_optima_met(1500,
                                [](const Instance& instance, Random&) {
                                  return cost_bound(instance, batch_count_bound(instance)).bound();
                                }),
            0.68);
}

TEST(CostedProvers, TheProximalMethodHolds) {
  EXPECT_GT(
      share_of_optima_met(600, [](const Instance& instance,
                                  Random&) { return prove_by_batches(instance, 300'000).bound; }),
      0.8);
}

TEST(CostedProvers, TheCoarseModelHolds) {
  EXPECT_GT(
      share_of_optima_met(
          300,
          [](const Instance& instance, Random&) {
            return prove_by_batches(instance, 300'000, MasterMethod::simplex, Detail::coarse).bound;
          }),
      0.6);
}

TEST(CostedProvers, BranchAndPriceHolds) {
  EXPECT_GT(
      share_of_optima_met(1000, [](const Instance& instance,
                                   Random&) { return prove_by_branching(instance, 1'000'000); }),
      0.86);
}

TEST(CostedProvers, AnOrderWithNoValueStillFillsALightBatch) {
  // The middle order is too light alone, and with the first. The last costs nothing to leave.
  Instance instance{.capacity = 10, .quantities = {2, 4, 5}, .smallest_pieces = {2, 4, 5}};
  instance.compatibility.range_rules = {{{0, 1}, {1, 2}, {2, 3}}};
  instance.loads.vessels = {{.capacity = 10, .cost = 3, .min_load = 8}};
  instance.loads.leaving = {{true, true, true}, {Rate(), Rate(5, 1), Rate()}};
  EXPECT_EQ(prove_by_branching(instance, 1'000'000), 3);
}

TEST(CostedProvers, ANearOrderThatMustGoFarToFillABatchNeedsOnlyOne) {
  Instance instance{.capacity = 7, .quantities = {4, 1}};
  instance.compatibility.range_rules = {{{1, 2}, {2, 3}}};
  instance.loads.vessels = {
      {.capacity = 7, .cost = 24, .tariff = {0, Rate(4, 1), 6, 2}, .min_load = 4}};
  instance.loads.distances = {5, 1};
  instance.loads.divisible = false;
  EXPECT_EQ(prove_by_branching(instance, 1'000'000), 24 + 2 * 5);
}

TEST(CostedProvers, APartOfAnOrderMayShareWhereAllOfItCannot) {
  Instance instance{.capacity = 8, .quantities = {3, 6}, .smallest_pieces = {2, 6}};
  instance.loads.vessels = {{.capacity = 8, .cost = 12}};
  instance.loads.leaving = {{true, false}, {Rate(3, 1), Rate()}};
  EXPECT_LE(cost_bound(instance, batch_count_bound(instance)).bound(), 12 + 3);
}

TEST(CostedProvers, MergingAlikeOrdersKeepsEveryPlan) {
  int merged_count = 0;
  for (int round = 0; round < 6000; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    const Instance instance = random_costed_instance(random);
    if (const std::optional<MergedOrders> merged = merge_alike_orders(instance)) {
      EXPECT_LE(least_whole_cost(merged->instance).value_or(Certificate::kNoPlan),
                least_whole_cost(instance).value_or(Certificate::kNoPlan));
      ++merged_count;
    }
  }
  EXPECT_GT(merged_count, 100);
}

TEST(CostedProvers, PricedPartsHoldAtAnyPrices) {
  const auto prove = [](const Instance& instance, Random& random) {
    BatchFormulation::SharedPrices prices{
        std::vector<double>(instance.loads.vessel_count()),
        std::vector<double>(instance.loads.leaving.quotas.size())};
    for (std::vector<double>* own : {&prices.of_counts, &prices.of_quotas}) {
      std::ranges::generate(*own, [&] { return random.below(2) * 10 * random.fraction(); });
    }
    Budget budget(1'000'000);
    const Stakes stakes{&budget};
    Certificate proof;
    Resumable steps = bound_priced_parts(instance, prices, {}, stakes, 1, proof);
    while (!budget.exhausted() && steps.advance()) {
    }
    return proof.bound();
  };
  EXPECT_GT(share_of_optima_met(1000, prove), 0.3);
}

TEST(CostedProvers, TheCompleteSearchFindsAndProvesTheOptimum) {
  int refined_proofs = 0;
  constexpr int kRounds = 1500;
  for (int round = 0; round < kRounds; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    const Instance instance = random_costed_instance(random);
    const Cost none = instance.loads.most_real_cost + 1;
    const Cost optimum = least_whole_cost(instance).value_or(none);
    for (const Instance& own : {instance, refined(instance, 40)}) {
      SupportSearch search(own);
      Budget budget(own.loads.divisible ? 2'000'000 : 100'000'000);
      const std::optional<Plan> plan = search.run(none, budget);
      const Cost cost = plan ? own.cost_of(*plan) : none;
      for (const Batch batch : plan.value_or(Plan())) {
        EXPECT_TRUE(BatchState::is_legal(own, batch));
        EXPECT_GE(batch.load(), own.loads.vessels[batch.vessel].min_load);
      }
      EXPECT_LE(search.lower_bound(cost), optimum);
      if (!own.loads.spares.empty()) {
        refined_proofs += own.capacity > instance.capacity ? 1 : 0;
      } else if (own.capacity == instance.capacity) {
        EXPECT_EQ(cost, optimum);
        EXPECT_TRUE(search.proven());
      } else {
        refined_proofs += search.proven() ? 1 : 0;
      }
    }
  }
  EXPECT_GT(refined_proofs, kRounds * 95 / 100);
}

}  // namespace
}  // namespace lotpack::test
