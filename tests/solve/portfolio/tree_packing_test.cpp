#include "solve/portfolio/tree_packing.hpp"

#include <gtest/gtest.h>

#include "construct/matching_method.hpp"
#include "search/set_packing/packing_annealer.hpp"
#include "search/set_packing/tree_enumeration.hpp"
#include "support/instances.hpp"

namespace lotpack::test {
namespace {

PackingCandidates listed(const Instance& instance) {
  std::vector<double> prices(instance.size());
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    prices[order] =
        static_cast<double>(slack_of(instance, order)) / static_cast<double>(instance.capacity);
  }
  PackingCandidates pool;
  Budget budget;
  EXPECT_TRUE(
      TreeEnumeration(instance, *instance.compatibility.pairs, prices, 2000).list(pool, budget));
  return pool;
}

TEST(TreeEnumeration, ListsTreesThatSaveWhatTheyClaim) {
  Random random(35);
  const Instance instance = sparse_instance(random, 60, 4);
  const PackingCandidates pool = listed(instance);
  ASSERT_GT(pool.size(), 50);
  for (std::uint32_t tree = 0; tree < pool.size(); ++tree) {
    const Plan plan = pool.plan(instance, std::span(&tree, 1));
    ASSERT_EQ(first_fault(instance, plan), "");
    ASSERT_EQ(plan.batch_count(), instance.unconsolidated() - pool.saved(tree));
  }
}

TEST(TreeEnumeration, FindsAStarTooLargeToMeetByListing) {
  constexpr OrderIndex kLeaves = 40;
  Instance instance{.capacity = kLeaves + 1,
                    .quantities = std::vector<Quantity>(kLeaves + 1, kLeaves)};
  std::vector<OrderPair> pairs;
  for (OrderIndex leaf = 1; leaf <= kLeaves; ++leaf) {
    pairs.push_back({0, leaf});
  }
  instance.compatibility.pairs = Graph(instance.size(), pairs);
  const PackingCandidates pool = listed(instance);
  ASSERT_EQ(pool.size(), 1);
  EXPECT_EQ(pool.orders(0).size(), kLeaves + 1);
}

TEST(PackingAnnealer, TradesOneTreeForTwo) {
  PackingCandidates pool;
  for (const OrderIndex first : {1U, 0U, 2U}) {
    pool.add(std::array<PackingCandidates::Member, 2>{{{first, kNoOrder}, {first + 1, first}}}, 1);
  }
  PackingAnnealer walk(pool, 4, std::array{0U, 1U, 2U});
  ASSERT_EQ(walk.saving(), 1);
  Random random(36);
  Budget budget(1000);
  walk.walk(0.01, random, budget);
  EXPECT_EQ(walk.packing(), (std::vector{1U, 2U}));
}

TEST(TreePacking, BeatsTheMatchingInTurnsOfAnyLength) {
  Random random(37);
  const Instance instance = sparse_instance(random, 300, 4);
  const Plan start = construct_matching(instance).plan;
  std::vector<Plan> found;
  for (const Work turn : {1, 100'000}) {
    const std::unique_ptr<Technique> packing = make_tree_packing(instance, 1);
    std::optional<Plan> plan;
    while (!plan) {
      Budget budget(turn);
      packing->run({start, 0, turn}, 0, budget);
      plan = packing->end().plan;
    }
    EXPECT_EQ(first_fault(instance, *plan), "");
    EXPECT_LT(plan->batch_count(), start.batch_count() * 92 / 100);
    found.push_back(std::move(*plan));
  }
  EXPECT_EQ(found[0], found[1]);
}

}  // namespace
}  // namespace lotpack::test
