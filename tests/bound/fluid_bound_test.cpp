#include "bound/fluid_bound.hpp"

#include <gtest/gtest.h>

#include "bound/cheap_bounds.hpp"

namespace lotpack::test {
namespace {

Cost fluid_bound_of(const Instance& instance) {
  return Certificate(instance, fluid_prices(instance).cover).bound();
}

TEST(FluidBound, PaysForVolumeAndForValuesAtOnce) {
  // A truck for 10 takes 100 and a van for 4 takes 10, each for two stops. The 30 stops need 15
  // batches, and 15 hold the volume of 1,010 only if 10 are trucks. Either alone proves 104 at
  // most.
  Instance instance{.capacity = 100, .orders_per_batch = kUnlimited};
  instance.quantities.assign(20, 1);
  instance.quantities.resize(30, 99);
  instance.loads.vessels = {{.capacity = 100, .cost = 10}, {.capacity = 10, .cost = 4}};
  DistinctRule& stops = instance.loads.distinct.emplace_back(DistinctRule{.most = 2});
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    stops.values.push_back(order);
  }
  EXPECT_EQ(fluid_bound_of(instance), 118);
}

TEST(FluidBound, CountsAValueAgainWhereItsOrdersCannotShare) {
  // Three stops have an order on each of four days that are too far apart to share.
  Instance instance{.capacity = 100, .orders_per_batch = kUnlimited};
  std::vector<Range>& days = instance.compatibility.range_rules.emplace_back();
  DistinctRule& stops = instance.loads.distinct.emplace_back(DistinctRule{.most = 2});
  for (std::uint32_t order = 0; order < 12; ++order) {
    instance.quantities.push_back(1);
    days.push_back({10 * (order / 3), 10 * (order / 3) + 1});
    stops.values.push_back(order % 3);
  }
  EXPECT_EQ(fluid_bound_of(instance), 6);
}

TEST(FluidBound, UsesUpACheapVesselThatHasACount) {
  Instance instance{.capacity = 10, .orders_per_batch = kUnlimited, .quantities = {50, 50}};
  instance.loads.vessels = {{.capacity = 10, .cost = 7}, {.capacity = 10, .cost = 2, .count = 3}};
  EXPECT_EQ(fluid_bound_of(instance), 7 * 7 + 3 * 2);
  EXPECT_NEAR(fluid_prices(instance).of_counts[1], 5, 1e-9);
  instance.loads.vessels[0].count = 6;
  EXPECT_EQ(fluid_bound_of(instance), Certificate::kNoPlan);
}

TEST(FluidBound, LeavesWhatTheVesselsCannotTakeWithinTheQuotas) {
  Instance instance{.capacity = 100, .orders_per_batch = kUnlimited, .quantities = {150, 100}};
  LoadRules& loads = instance.loads;
  loads.vessels = {{.capacity = 100, .cost = 70, .count = 2}};
  loads.leaving = {{true, true}, {Rate(1, 1), Rate(3, 1)}};
  EXPECT_EQ(fluid_bound_of(instance), 2 * 70 + 50);
  loads.leaving.shares = {{{0, Rate(1, 1)}}, {}};
  loads.leaving.quotas = {20};
  EXPECT_EQ(fluid_bound_of(instance), 2 * 70 + 20 + 3 * 30);
}

TEST(FluidBound, ChargesEachOrderForItsDistanceAndItsStop) {
  // Two half loads go 10 and two go 30, each to a stop of its own.
  Instance instance{
      .capacity = 100, .orders_per_batch = kUnlimited, .quantities = {50, 50, 50, 50}};
  instance.loads.vessels = {{.capacity = 100, .cost = 20, .tariff = {20, Rate(1, 10), 0, 2}}};
  instance.loads.distances = {10, 10, 30, 30};
  instance.loads.distinct = {{.values = {0, 1, 2, 3}, .most = kUnlimited, .price = 7}};
  EXPECT_EQ(fluid_bound_of(instance), (20 + 10 + 2 * 10 + 7) + (20 + 10 + 2 * 30 + 7));
}

TEST(Certificates, RoundUpEachPartAndPayBackThePricesOfCounts) {
  Instance instance{.capacity = 10, .quantities = {6, 6, 6}};
  instance.loads.vessels = {{.capacity = 10, .cost = 7}, {.capacity = 10, .cost = 5, .count = 1}};
  Certificate::Cover cover{.values = {6, 6, 6}, .worths = {10, 10}};
  EXPECT_EQ(Certificate(instance, cover).bound(), 12);
  cover.ranges = {{0, kNoCount}, {0, 0}};
  const Certificate without_cheap(instance, cover);
  EXPECT_EQ(without_cheap.bound(), 14);
  // No mix of the two vessels costs 8 to 11.
  const Certificate eight(instance, Certificate::Exhausted{8});
  EXPECT_EQ(eight.bound(), 12);
  EXPECT_EQ(Certificate(instance, Certificate::Cases{{without_cheap, eight}}).bound(), 12);
  const Certificate part(Instance{}, Certificate::Exhausted{70});
  EXPECT_EQ(
      Certificate(instance, Certificate::PricedParts{{0, 20}, 10, {part, part, part}}).bound(), 19);
}

TEST(IncompatibleOrders, AreFoundInSweepOrderWhateverTheirIds) {
  // The first 81 orders lie between the 100 points of a grid, and each meets four of those.
  Instance instance{.capacity = 1000, .orders_per_batch = kUnlimited};
  instance.compatibility.range_rules.resize(2);
  for (const int offset : {1, 0}) {
    for (int at = 0; at < (offset == 1 ? 81 : 100); ++at) {
      const int side = offset == 1 ? 9 : 10;
      const std::int64_t x = 2 * (at / side) + offset;
      const std::int64_t y = 2 * (at % side) + offset;
      instance.quantities.push_back(1);
      instance.compatibility.range_rules[0].push_back({x, x + 1});
      instance.compatibility.range_rules[1].push_back({y, y + 1});
    }
  }
  EXPECT_EQ(incompatible_bound(instance).bound(), 100);
}

}  // namespace
}  // namespace lotpack::test
