// The objective, the accounts of a plan, and what is built on them.
#include "model/plan_state.hpp"

#include <gtest/gtest.h>

#include "model/crossover.hpp"
#include "model/loading/solo.hpp"
#include "model/loading/vessel_finder.hpp"
#include "model/objective.hpp"
#include "support/loaded_instances.hpp"

namespace lotpack::test {
namespace {

/// Orders of 6 that share with none, two cheap vessels, and a dear one that holds only 3.
Instance short_of_vessels(OrderIndex orders) {
  Instance instance{.capacity = 6, .orders_per_batch = 1};
  instance.quantities.assign(orders, 6);
  instance.loads.vessels = {{.capacity = 6, .cost = 2, .count = 2}, {.capacity = 3, .cost = 5}};
  presolve(instance, {0, 1});
  return instance;
}

void add_pure(Plan& plan, const Piece& piece, BatchCount repeat, VesselIndex vessel) {
  plan.add_batch({std::span(&piece, 1), repeat, 0, vessel});
}

TEST(Objective, PricesWhatIsLeftAboveAnyCompletePlan) {
  const Instance instance = short_of_vessels(2);
  Plan dearest;
  add_pure(dearest, {0, 3}, 2, 1);
  add_pure(dearest, {1, 3}, 2, 1);
  Plan nearly;
  add_pure(nearly, {0, 6}, 1, 0);
  const Cost half_made = instance.cost_of(nearly);
  add_pure(nearly, {1, 5}, 1, 0);
  EXPECT_EQ(instance.cost_of(dearest), 20);
  EXPECT_LE(20, instance.loads.most_real_cost);
  EXPECT_GT(instance.cost_of(nearly), instance.loads.most_real_cost);
  EXPECT_GT(half_made, instance.cost_of(nearly));
  EXPECT_EQ(Ledger(instance, nearly).cost(), instance.cost_of(nearly));
}

/// Whether some pure batches make `rest`, by trying each first piece.
bool can_be_made(Quantity rest, Quantity smallest, Quantity capacity, BatchCount pieces) {
  for (Quantity piece = smallest; piece <= std::min(rest, capacity) && pieces > 0; ++piece) {
    if (can_be_made(rest - piece, smallest, capacity, pieces - 1)) {
      return true;
    }
  }
  return rest == 0;
}

TEST(Ledger, SharesOutTheMostThatLeavesARestWhichCanBeMade) {
  Random random(74);
  int cuts = 0;
  for (int round = 0; round < 3000; ++round) {
    Instance instance{.capacity = 8, .quantities = {1 + random.below(24)}};
    const Quantity quantity = instance.quantities[0];
    const Quantity smallest = std::min<Quantity>(quantity, 1 + random.below(7));
    const BatchCount pieces = 1 + random.below(4);
    instance.smallest_pieces = {smallest};
    instance.loads.most_pieces = {pieces};
    const Quantity room = random.below(9);
    Quantity most = std::min(room, quantity);
    while (most >= smallest && !can_be_made(quantity - most, smallest, 8, pieces - 1)) {
      --most;
    }
    ASSERT_EQ(Ledger(instance).share(0, room), most >= smallest ? most : 0) << round;
    cuts += most >= smallest && most < quantity ? 1 : 0;
  }
  EXPECT_GT(cuts, 300);
}

TEST(PlanState, GivesBackItsPlanAndNoticesALotThatWasNotSettled) {
  for_loaded_instances(200, 20, [](const Instance& instance, Random& /*random*/) {
    const Plan plan = unconsolidated_plan(instance);
    PlanState state(instance, plan);
    ASSERT_TRUE(state.is_consistent());
    ASSERT_EQ(state.ledger().cost(), instance.cost_of(plan));
    ASSERT_EQ(left_by(instance, state.plan()), left_by(instance, plan));
    if (state.lot_count() > 0) {
      state.remove(0, Piece(state[0].pieces().front()));
      EXPECT_FALSE(state.is_consistent());
      state.settle(0, {});
      EXPECT_TRUE(state.is_consistent());
    }
  });
}

TEST(Crossover, GivesACountedVesselToTheSetThatSavesMost) {
  Instance instance = short_of_vessels(4);
  instance.quantities[0] = 3;
  Plan first;
  Plan second;
  // Order 0 saves 3 in a counted vessel, and each of the others 8.
  add_pure(first, {0, 3}, 1, 0);
  add_pure(second, {0, 3}, 1, 1);
  for (const OrderIndex order : {1, 2, 3}) {
    order == 1 ? add_pure(first, {order, 6}, 1, 0) : add_pure(first, {order, 3}, 2, 1);
    order == 2 ? add_pure(second, {order, 6}, 1, 0) : add_pure(second, {order, 3}, 2, 1);
  }
  const Plan plan = partition_crossover(instance, first, second);
  EXPECT_EQ(loaded_fault(instance, plan), "");
  EXPECT_EQ(instance.cost_of(plan), 5 + 2 + 2 + 10);
}

TEST(VesselFinder, AgreesWithALookAtEachVessel) {
  Random random(75);
  LoadRules rules{.limits = {{}}};
  std::vector<double> prices;
  for (VesselIndex vessel = 0; vessel < 150; ++vessel) {
    const Quantity capacity = 1 + random.below(99);
    rules.vessels.push_back({capacity, {1 + random.below(99)}});
    prices.push_back(random.fraction());
    rules.vessels.back().min_load = vessel % 5 == 0 ? random.below(capacity) : 0;
    rules.vessels.back().tariff.per_quantity = Rate(random.below(3), 1);
  }
  VesselFinder finder(rules, prices, 0.01);
  std::vector<bool> in_stock(prices.size(), true);
  for (int round = 0; round < 3000; ++round) {
    const VesselIndex changed = random.below(prices.size());
    in_stock[changed] = random.below(2) == 0;
    finder.set_in_stock(changed, in_stock[changed]);
    const BatchState::Loads loads{{random.below(100), 1}, {random.below(100)}};
    const VesselIndex barred = round % 2 == 0 ? finder.cheapest({loads}) : kNoVessel;
    const auto price = [&](VesselIndex vessel) {
      return prices[vessel] +
             0.01 * static_cast<double>(vessel_charge(rules.vessels[vessel], loads) - 1);
    };
    VesselIndex best = kNoVessel;
    for (VesselIndex vessel = 0; vessel < prices.size(); ++vessel) {
      if (in_stock[vessel] && vessel != barred && loads.fit(rules.vessels[vessel]) &&
          loads.totals.load >= rules.vessels[vessel].min_load &&
          (best == kNoVessel || price(vessel) < price(best))) {
        best = vessel;
      }
    }
    ASSERT_EQ(finder.cheapest({loads, {}, barred}), best);
  }
}

TEST(PureCuts, HaveTheFewestDecimalsThatKeepTheirCount) {
  // In millionths, 171 in batches that hold 10.059421.
  Instance instance{.capacity = 10'059'421, .quantities = {171'000'000}};
  instance.loads.grain = 100'000;
  instance.loads.most_pieces = {100};
  EXPECT_EQ(round_hold(instance, {0, 171'000'000}, instance.capacity), 10'059'000);
  const Plan plan = unconsolidated_plan(instance);
  EXPECT_EQ(plan.batch_count(), 17);
  EXPECT_EQ(plan[0].load(), 10'059'000);
}

}  // namespace
}  // namespace lotpack::test
