#include "search/regions/regions.hpp"

#include <gtest/gtest.h>

#include "construct/sweep/sweep_fit.hpp"
#include "model/part.hpp"
#include "search/batches/batch_annealer.hpp"
#include "support/costed_instances.hpp"
#include "support/loaded_instances.hpp"

namespace lotpack::test {
namespace {

TEST(Regions, CanEachBePlannedAnewAndStillMakeAValidPlan) {
  int improved = 0;
  for_loaded_instances(200, 60, [&](const Instance& instance, Random& random) {
    const Plan plan = sweep_in_style(instance, {});
    const Ledger ledger(instance, plan);
    if (!ledger.is_complete()) {
      return;
    }
    const auto regions = cut_into_regions(instance, plan, {}, 2 + random.below(4), random);
    Plan joined;
    for (std::size_t at = 0; at < regions.size(); ++at) {
      Part part = part_of(instance, plan, ledger, regions[at]);
      deal_idle_vessels(ledger, at, regions.size(), part);
      Budget budget(20'000);
      BatchAnnealer annealer(part.instance, part.plan, random, budget);
      annealer.run({0.05, 0.005}, 0, budget);
      add_renumbered(joined, annealer.best_plan(), part.orders);
    }
    ASSERT_EQ(loaded_fault(instance, joined), "");
    ASSERT_LE(instance.cost_of(joined), instance.cost_of(plan));
    improved += instance.cost_of(joined) < instance.cost_of(plan) ? 1 : 0;
  });
  EXPECT_GT(improved, 10);
}

TEST(Regions, ShareWhatIsLeftAndKeepItsQuotas) {
  int tried = 0;
  for (int round = 0; round < 400; ++round) {
    Random random(round);
    const Instance instance = random_costed_instance(random);
    const Plan plan = sweep_in_style(instance, {});
    const Ledger ledger(instance, plan);
    const std::vector<OrderIndex> left = ledger.unfinished_orders();
    if (!ledger.is_complete() || left.empty()) {
      continue;
    }
    Plan joined;
    for (const std::vector<std::uint32_t>& region :
         cut_into_regions(instance, plan, left, 2, random)) {
      const Part part = part_of(instance, plan, ledger, region);
      Budget budget(20'000);
      BatchAnnealer annealer(part.instance, part.plan, random, budget);
      annealer.run({0.05, 0.005}, 0, budget);
      add_renumbered(joined, annealer.best_plan(), part.orders);
    }
    ASSERT_TRUE(Ledger(instance, joined).is_complete()) << round;
    ASSERT_LE(instance.cost_of(joined), instance.cost_of(plan)) << round;
    ++tried;
  }
  EXPECT_GT(tried, 50);
}

TEST(Regions, AreStripsOfEqualSizeWhoseBordersMove) {
  constexpr OrderIndex kOrders = 400;
  Instance instance{.capacity = 2, .quantities = std::vector<Quantity>(kOrders, 1)};
  instance.compatibility.range_rules.resize(1);
  for (OrderIndex order = 0; order < kOrders; ++order) {
    instance.compatibility.range_rules[0].push_back({order, order + 1});
  }
  const Plan plan = unconsolidated_plan(instance);
  Random random(85);
  std::set<std::uint32_t> all_borders;
  for (int round = 0; round < 10; ++round) {
    std::size_t borders = 0;
    for (const std::vector<std::uint32_t>& region :
         cut_into_regions(instance, plan, {}, 4, random)) {
      EXPECT_EQ(region.size(), kOrders / 4);
      for (const std::uint32_t entry : region) {
        if (std::ranges::count(region, (entry + 1) % kOrders) == 0) {
          all_borders.insert(entry);
          ++borders;
        }
      }
    }
    EXPECT_LE(borders, 8U);
  }
  EXPECT_GT(all_borders.size(), 30U);
}

}  // namespace
}  // namespace lotpack::test
