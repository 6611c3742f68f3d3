#include "search/batches/batch_annealer.hpp"

#include <gtest/gtest.h>

#include "construct/sweep/sweep_fit.hpp"
#include "support/costed_instances.hpp"
#include "support/loaded_instances.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

// A build with assertions also checks that each move gained what it predicted.
TEST(BatchAnnealer, KeepsEveryRuleAndNeverAddsABatchAtAnyTemperature) {
  Random random(81);
  for (int round = 0; round < 400; ++round) {
    const Instance instance = random_instance(random, shape_for(round, round % 5 == 0 ? 90 : 20));
    Plan plan = random_plan(random, instance);
    Budget budget;
    BatchAnnealer annealer(instance, plan, random, budget);
    for (const double temperature : {1.0, 0.1, 0.01}) {
      Budget stage(10'000);
      annealer.run({temperature, temperature}, 0, stage);
      ASSERT_LE(annealer.last_plan().batch_count(), plan.batch_count()) << to_text(instance);
      plan = annealer.last_plan();
      ASSERT_EQ(first_fault(instance, plan), "") << to_text(instance);
    }
  }
}

TEST(BatchAnnealer, ReachesTheOptimumOfNearlyEveryStoredCaseByItself) {
  Random random(82);
  std::size_t missed = 0;
  for (const TinyCase& tiny : tiny_cases()) {
    Budget budget(500'000);
    BatchAnnealer annealer(tiny.instance, unconsolidated_plan(tiny.instance), random, budget);
    annealer.run({0.3, 0.03}, tiny.optimum, budget);
    missed += annealer.best_plan().batch_count() > tiny.optimum ? 1 : 0;
  }
  EXPECT_LE(missed, tiny_cases().size() / 100);
}

TEST(BatchAnnealer, KeepsEveryRuleWhateverTheWorths) {
  for_loaded_instances(200, 12, [](Instance instance, Random& random) {
    const Plan start = unconsolidated_plan(instance);
    instance.worths.ticks_per_cost = 1 << 20;
    for (const Quantity quantity : instance.quantities) {
      const double per_piece = random.fraction() - 0.2;
      instance.worths.of_orders.push_back(
          {per_piece, random.fraction() / static_cast<double>(quantity)});
    }
    for (const VesselType& vessel : instance.loads.vessels) {
      instance.worths.of_vessels.push_back(static_cast<double>(vessel.cost));
    }
    Budget budget(30'000);
    BatchAnnealer annealer(instance, start, random, budget);
    annealer.run({0.3, 0.01}, 0, budget);
    ASSERT_EQ(loaded_fault(instance, annealer.last_plan()), "");
  });
}

TEST(BatchAnnealer, FillsBatchesOfWholeOrdersExactly) {
  constexpr BatchCount kBatches = 12;
  Random random(83);
  Instance instance{.capacity = 1000, .orders_per_batch = kUnlimited};
  for (BatchCount batch = 0; batch < kBatches; ++batch) {
    Quantity room = instance.capacity;
    for (int piece = 0; piece < 4; ++piece) {
      instance.quantities.push_back(120 + random.below(110));
      room -= instance.quantities.back();
    }
    instance.quantities.push_back(room);
  }
  instance.smallest_pieces = instance.quantities;
  Budget budget(20'000'000);
  BatchAnnealer annealer(instance, unconsolidated_plan(instance), random, budget);
  annealer.run({0.003, 0.00001}, kBatches, budget);
  EXPECT_EQ(first_fault(instance, annealer.best_plan()), "");
  EXPECT_EQ(annealer.best_plan().batch_count(), kBatches);
}

TEST(BatchAnnealer, TakesAHugeOrderAsOneLot) {
  constexpr Quantity kFull = Quantity{1} << 45;
  const Instance instance{.capacity = 10, .quantities = {10 * kFull + 3, 7}};
  Random random(84);
  Budget budget(100'000);
  BatchAnnealer annealer(instance, unconsolidated_plan(instance), random, budget);
  annealer.run({0.1, 0.01}, kFull + 1, budget);
  EXPECT_EQ(annealer.best_plan().batch_count(), kFull + 1);
}

TEST(BatchAnnealer, KeepsEveryLoadRuleAndNeverLeavesAnOrderAgain) {
  for_loaded_instances(300, 30, [](const Instance& instance, Random& random) {
    Plan plan = unconsolidated_plan(instance);
    Budget budget;
    BatchAnnealer annealer(instance, plan, random, budget);
    for (const double temperature : {1.0, 0.1, 0.01}) {
      const bool was_complete = Ledger(instance, plan).is_complete();
      Budget stage(20'000);
      annealer.run({temperature, temperature}, 0, stage);
      ASSERT_LE(instance.cost_of(annealer.best_plan()), instance.cost_of(plan));
      plan = annealer.last_plan();
      ASSERT_EQ(loaded_fault(instance, plan), "");
      ASSERT_TRUE(!was_complete || Ledger(instance, plan).is_complete());
    }
  });
}

TEST(BatchAnnealer, ReachesTheOptimumOfNearlyEveryTinyBookUnderLoadRules) {
  int solvable = 0;
  int missed = 0;
  for (int round = 0; round < 300; ++round) {
    Random random(round);
    const LoadedBook book = random_loaded_book(random, 2 + round % 3, 6);
    const std::optional<LoadedInstance> loaded = loaded_instance(book);
    const std::optional<int> optimum = book.least_cost();
    if (loaded && optimum && loaded->unit_cost > 0) {
      const Instance& instance = loaded->instance;
      Budget budget(300'000);
      BatchAnnealer annealer(instance, unconsolidated_plan(instance), random, budget);
      annealer.run({0.3, 0.03}, *optimum / loaded->unit_cost, budget);
      missed += instance.cost_of(annealer.best_plan()) > *optimum / loaded->unit_cost ? 1 : 0;
      ++solvable;
    }
  }
  EXPECT_GT(solvable, 200);
  EXPECT_LE(missed, solvable / 50);
}

TEST(BatchAnnealer, ReachesTheOptimumOfNearlyEveryTinyBookUnderRealCosts) {
  int solvable = 0;
  int missed = 0;
  for (int round = 0; round < 400; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    const Instance instance = random_costed_instance(random);
    const std::optional<Cost> optimum = least_whole_cost(instance);
    Budget budget(150'000);
    BatchAnnealer annealer(instance, sweep_in_style(instance, {}), random, budget);
    annealer.run({0.3, 0.003, 0.1}, optimum.value_or(0), budget);
    const Plan plan = annealer.best_plan();
    for (const Batch batch : plan) {
      ASSERT_TRUE(BatchState::is_legal(instance, batch));
    }
    ASSERT_TRUE(optimum ? instance.cost_of(plan) >= *optimum
                        : !Ledger(instance, plan).is_complete());
    solvable += optimum ? 1 : 0;
    missed += optimum && instance.cost_of(plan) > *optimum ? 1 : 0;
  }
  EXPECT_GT(solvable, 250);
  EXPECT_LE(missed, solvable / 20);
}

TEST(BatchAnnealer, FindsItsWayIntoAFleetWithNoRoomToSpare) {
  Random random(86);
  Instance instance{.capacity = 100, .orders_per_batch = 3};
  instance.loads.vessels = {{.capacity = 100, .cost = 3, .count = 8},
                            {.capacity = 70, .cost = 2, .count = 8}};
  for (int batch = 0; batch < 16; ++batch) {
    Quantity room = instance.loads.vessels[batch % 2].capacity;
    for (int piece = 0; piece < 2; ++piece) {
      room -= instance.quantities.emplace_back(10 + random.below(20));
    }
    instance.quantities.push_back(room);
  }
  instance.smallest_pieces = instance.quantities;
  presolve(instance, {0, 1});
  Budget budget(20'000'000);
  BatchAnnealer annealer(instance, Plan(), random, budget);
  annealer.run({0.01, 0.001}, 40, budget);
  EXPECT_EQ(loaded_fault(instance, annealer.best_plan()), "");
  EXPECT_EQ(instance.cost_of(annealer.best_plan()), 40);
}

TEST(BatchAnnealer, GathersManySmallVesselsIntoALargeOne) {
  // Two to five loads in the large vessel cost more than they do apart.
  Instance instance{.capacity = 60, .orders_per_batch = kUnlimited};
  instance.quantities.assign(6, 10);
  instance.loads.vessels = {{.capacity = 60, .cost = 55}, {.capacity = 10, .cost = 10}};
  Random random(87);
  Budget budget(2'000'000);
  BatchAnnealer annealer(instance, unconsolidated_plan(instance), random, budget);
  annealer.run({1e-4, 1e-4}, 55, budget);
  EXPECT_EQ(instance.cost_of(annealer.best_plan()), 55);
}

TEST(BatchAnnealer, DissolvesABatchOfAHundredOrders) {
  Instance instance{.capacity = 150, .orders_per_batch = kUnlimited};
  instance.quantities.assign(300, 1);
  Plan plan;
  for (OrderIndex first = 0; first < 300; first += 100) {
    std::vector<Piece> pieces;
    for (OrderIndex order = first; order < first + 100; ++order) {
      pieces.push_back({order, 1});
    }
    plan.add(pieces);
  }
  instance.loads.vessels.push_back({.capacity = 1});
  Random random(88);
  Budget budget(2'000'000);
  // In this descent a move counts only if it saves a whole batch at once.
  BatchAnnealer annealer(instance, plan, random, budget, kEndlessWork, Aim::mixes);
  annealer.run({}, 2, budget);
  EXPECT_EQ(annealer.best_plan().batch_count(), 2);
}

}  // namespace
}  // namespace lotpack::test
