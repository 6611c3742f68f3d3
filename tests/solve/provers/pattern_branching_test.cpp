// Branch-and-price over patterns by itself, with no plan from elsewhere to hide a wrong deduction.
#include <gtest/gtest.h>

#include "bound/cheap_bounds.hpp"
#include "colgen/patterns/order_types.hpp"
#include "solve/provers/branching.hpp"
#include "support/lowered_limits.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

struct BranchingOutcome {
  Plan plan;
  Certificate proof;
};

BranchingOutcome branch_on_patterns(const Instance& instance, int turns) {
  constexpr Work kTurn = 50'000;
  const std::unique_ptr<Technique> search = make_pattern_branching(instance, 1);
  BranchingOutcome outcome{unconsolidated_plan(instance)};
  const BatchCount known = std::max(volume_bound(instance), piece_bound(instance));
  outcome.proof = Certificate(instance, Certificate::Exhausted{known});
  for (int turn = 0; turn < turns && !search->finished(); ++turn) {
    Budget budget(kTurn);
    search->run({outcome.plan, known, kTurn}, 0, budget);
    const Technique::Finding finding = search->end();
    outcome.proof.raise_to(finding.proof);
    if (finding.plan) {
      EXPECT_EQ(first_fault(instance, *finding.plan), "");
      outcome.plan = *finding.plan;
    }
  }
  return outcome;
}

Certificate expect_columns_to_hold(const Instance& instance, BatchCount optimum) {
  SCOPED_TRACE(to_text(instance));
  const auto [plan, proof] = branch_on_patterns(instance, 200);
  EXPECT_LE(proof.bound(), optimum);
  if (instance.cuts_freely() || instance.all_whole()) {
    EXPECT_EQ(plan.batch_count(), optimum);
    EXPECT_EQ(proof.bound(), optimum);
  }
  return proof;
}

TEST(Columns, ProveTheStoredCases) {
  for (const TinyCase& tiny : tiny_cases()) {
    if (tiny.instance.orders_per_batch > 1 && !HasFailure()) {
      expect_columns_to_hold(tiny.instance, tiny.optimum);
    }
  }
}

TEST(Columns, NeverPassTheBruteForceOptimum) {
  Random random(41);
  for (int round = 0; round < 400 && !HasFailure(); ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    if (instance.orders_per_batch > 1) {
      expect_columns_to_hold(instance, brute_force_optimum(instance));
    }
  }
}

TEST(Columns, RoundingToAGridKeepsTheBoundValid) {
  constexpr Quantity kScale = 1'000'003;
  Random random(42);
  for (int round = 0; round < 150 && !HasFailure(); ++round) {
    Instance instance = random_instance(random, {.orders_per_batch = 2 + random.below(2)});
    const BatchCount optimum = brute_force_optimum(instance);
    // Less than a unit of room in all changes no optimum, but is on no grid.
    instance.make_plain(instance.capacity * kScale + 1);
    for (Quantity& quantity : instance.quantities) {
      quantity = quantity * kScale - random.below(3);
    }
    EXPECT_LE(branch_on_patterns(instance, 40).proof.bound(), optimum) << to_text(instance);
  }
}

TEST(Columns, MergingTwinsKeepsTheOptimum) {
  const LoweredLimits limits({.fewest_orders_to_merge_twins = 2});
  Random random(43);
  for (int round = 0; round < 100 && !HasFailure(); ++round) {
    Instance instance{.capacity = 5 + random.below(5), .orders_per_batch = 2 + random.below(2)};
    instance.quantities.assign(4, 1 + random.below(9));
    instance.quantities.resize(7, 1 + random.below(6));
    ASSERT_TRUE(OrderTypes(instance, true).has_twins());
    expect_columns_to_hold(instance, brute_force_optimum(instance));
  }
}

TEST(Columns, BranchWhereTheLinearProgramFallsShort) {
  // Each triangle of pairs needs two batches, where halves of its three pairs would do.
  for (const bool whole : {false, true}) {
    Instance instance{.capacity = 10, .quantities = std::vector<Quantity>(6, 4)};
    instance.smallest_pieces = whole ? instance.quantities : std::vector<Quantity>{};
    instance.compatibility.pairs =
        Graph(6, std::vector<OrderPair>{{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}});
    const Certificate proof = expect_columns_to_hold(instance, 4);
    EXPECT_NE(std::get_if<Certificate::Cases>(proof.step()), nullptr);
  }
}

TEST(Columns, ProveOrdersOfVeryManyBatches) {
  constexpr BatchCount kMany = BatchCount{1} << 55;
  Instance instance{.capacity = 10, .quantities = std::vector<Quantity>(6, 4)};
  instance.quantities.push_back(10 * kMany + 5);
  instance.compatibility.pairs =
      Graph(7, std::vector<OrderPair>{{0, 1}, {1, 2}, {0, 2}, {3, 4}, {4, 5}, {3, 5}});
  expect_columns_to_hold(instance, kMany + 5);
}

}  // namespace
}  // namespace lotpack::test
