// Each prover by itself, with no plan or bound from elsewhere to hide a wrong deduction.
#include <gtest/gtest.h>

#include "search/ejection/ejection.hpp"
#include "search/exact/support_search.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

TEST(Supports, ProveTheBruteForceOptimum) {
  Random random(44);
  for (int round = 0; round < 400; ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    SupportSearch search(instance);
    Budget budget;
    const Plan plan =
        search.run(instance.unconsolidated(), budget).value_or(unconsolidated_plan(instance));
    ASSERT_TRUE(search.proven()) << to_text(instance);
    ASSERT_EQ(first_fault(instance, plan), "") << to_text(instance);
    ASSERT_EQ(plan.batch_count(), brute_force_optimum(instance)) << to_text(instance);
  }
}

TEST(Supports, BranchOnUnitsForALimitedWorkAndStopAtAHalt) {
  // Units of an even size never fill an odd capacity, which the linear program cannot see.
  constexpr OrderIndex kOrders = 12;
  const Instance instance{
      .capacity = 301,
      .orders_per_batch = kUnlimited,
      .quantities = std::vector<Quantity>(kOrders, 602),
      .smallest_pieces = std::vector<Quantity>(kOrders, 2),
      .loads = {
          .vessels = {{301}}, .steps = std::vector<Quantity>(kOrders, 2), .divisible = false}};
  const std::vector<Support> batches(std::size_t{2} * kOrders, {mask_of(kOrders) - 1});
  const std::vector<Quantity> least(kOrders, 0);
  for (const bool halts : {false, true}) {
    Halt halt;
    halt.set(halts);
    Budget budget(1, &halt);
    const SupportAmounts amounts =
        find_amounts(instance, batches, least, AmountProgram::kNever, budget);
    EXPECT_FALSE(amounts.plan);
    EXPECT_LT(amounts.unresolved, AmountProgram::kNever);
    EXPECT_LE(budget.spent(), halts ? 0 : 100 * kWorkPerMillisecond);
  }
}

TEST(Ejection, FindsAHiddenColouring) {
  constexpr OrderIndex kOrders = 60;
  constexpr OrderIndex kColours = 5;
  Random random(45);
  Instance instance{.capacity = kOrders, .orders_per_batch = kUnlimited};
  instance.quantities = instance.smallest_pieces = std::vector<Quantity>(kOrders, 1);
  std::vector<OrderPair> conflicts;
  while (conflicts.size() < 700) {
    const OrderPair pair{random.below(kOrders), random.below(kOrders)};
    if (pair.first % kColours != pair.second % kColours) {
      conflicts.push_back(pair);
    }
  }
  instance.compatibility.conflicts = Graph(kOrders, conflicts);
  Budget budget(20'000'000);
  const std::optional<Plan> plan =
      EjectionSearch(instance, unconsolidated_plan(instance), 1).run(kColours, budget);
  ASSERT_TRUE(plan);
  EXPECT_EQ(first_fault(instance, *plan), "");
  EXPECT_EQ(plan->batch_count(), kColours);
}

}  // namespace
}  // namespace lotpack::test
