#include "model/batch_state.hpp"

#include <gtest/gtest.h>

#include <map>

#include "support/plans.hpp"
#include "util/gather.hpp"

namespace lotpack::test {
namespace {

using Members = std::map<OrderIndex, Quantity>;

bool admits_by_pairs(const Instance& instance, const Members& members, OrderIndex order,
                     OrderIndex leaving) {
  return std::ranges::all_of(members, [&](const auto& member) {
    return member.first == order || member.first == leaving ||
           instance.compatible(order, member.first);
  });
}

TEST(BatchState, AgreesWithThePairsAsMembersComeAndGo) {
  Random random(71);
  std::size_t most_members = 0;
  for (int round = 0; round < 120; ++round) {
    const Instance instance =
        random_instance(random, {.most_orders = 150, .orders_per_batch = kUnlimited});
    BatchState state(instance);
    Members members;
    for (int step = 0; step < 400; ++step) {
      const OrderIndex order = random.below(instance.size());
      const OrderIndex leaving = state.empty() || random.below(2) == 0
                                     ? kNoOrder
                                     : state.pieces()[random.below(state.size())].order;
      ASSERT_EQ(state.admits(order, leaving), admits_by_pairs(instance, members, order, leaving));
      if (step >= 250 && leaving != kNoOrder) {
        state.remove({leaving, members.extract(leaving).mapped()});
      } else if (state.admits(order)) {
        state.add({order, 2});
        members[order] += 2;
      }
      ASSERT_EQ(state.size(), members.size());
      ASSERT_EQ(state.amount_of(order), members.contains(order) ? members[order] : 0);
      most_members = std::max(most_members, members.size());
    }
  }
  EXPECT_GT(most_members, 64U) << "no batch was large enough to be tested through a summary";
}

TEST(BatchState, RefusesAPieceForItsSizeItsPlaceOrItsPartners) {
  Instance instance{.capacity = 10, .orders_per_batch = 2, .quantities = {6, 5, 4, 4}};
  instance.compatibility.classes = {0, 0, 0, 1};
  BatchState state(instance);
  state.add({0, 6});
  EXPECT_FALSE(state.fits({1, 5}));
  EXPECT_FALSE(state.fits({3, 4}));
  EXPECT_TRUE(state.fits({2, 4}));
  state.add({2, 1});
  EXPECT_FALSE(state.fits({1, 1}));
  EXPECT_TRUE(state.fits({2, 3}));
  EXPECT_TRUE(state.has_place(1, 2));
}

/// The fewest batches over all partitions into groups, each at the formula's cost.
BatchCount best_partition(const Instance& instance) {
  std::vector<BatchCount> best(std::size_t{1} << instance.size(), instance.unconsolidated());
  best[0] = 0;
  for (std::size_t set = 1; set < best.size(); ++set) {
    for (std::size_t group = set; group > 0; group = (group - 1) & set) {
      BatchState::Totals totals;
      for (OrderIndex order = 0; order < instance.size(); ++order) {
        const bool is_in = (group >> order & 1) != 0;
        BatchState::change(instance, totals, order, 0, is_in ? instance.quantities[order] : 0);
      }
      best[set] =
          std::min(best[set], best[set ^ group] + BatchState::batches_needed(instance, totals));
    }
  }
  return best.back();
}

TEST(Clique, TheBestPartitionByTheFormulaIsTheOptimum) {
  Random random(72);
  for (int round = 0; round < 150; ++round) {
    Instance instance = random_instance(random, {.orders_per_batch = 2 + random.below(3)});
    instance.compatibility = {};
    ASSERT_EQ(best_partition(instance), brute_force_optimum(instance)) << to_text(instance);
  }
}

TEST(Clique, IsLaidOutWithinItsCost) {
  Random random(73);
  for (int round = 0; round < 1000; ++round) {
    Instance instance = random_instance(
        random, {.most_orders = 30, .most_capacity = 200, .orders_per_batch = 2 + random.below(6)});
    instance.compatibility = {};
    BatchState state(instance);
    for (const OrderIndex order : all_orders(instance.size())) {
      Quantity& quantity = instance.quantities[order];
      quantity = 1 + quantity / (1 + round % 9);
      state.add({order, quantity});
    }
    Plan plan;
    state.lay_out(plan);
    ASSERT_EQ(first_fault(instance, plan), "") << to_text(instance);
    ASSERT_LE(plan.batch_count(), BatchState::batches_needed(instance, state.totals()));
  }
}

}  // namespace
}  // namespace lotpack::test
