// The costs that the algorithms weigh, against those that were stated.
#include <gtest/gtest.h>

#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "lotpack/problem_builder.hpp"
#include "model/objective.hpp"
#include "problem/groups/contraction.hpp"
#include "problem/problem_data.hpp"
#include "problem/residual.hpp"
#include "util/random.hpp"

namespace lotpack::test {
namespace {

ProblemBuilder with_orders(ProblemBuilder builder, std::initializer_list<Rational> quantities) {
  char name = 'a';
  for (const Rational& quantity : quantities) {
    builder.add_order(std::string(1, name++), quantity);
  }
  builder.orders_per_batch(kUnlimited);
  return builder;
}

TEST(CostUnit, IsAsCoarseAsWholeOrdersAllow) {
  ProblemBuilder builder = with_orders(ProblemBuilder(10), {7, 3});
  builder.whole().batch_cost(700).leave_cost(Column::of_numbers("value", {200, 1100}));
  const Problem problem = builder.build();
  EXPECT_EQ(cost_value(problem, 1), 100);
  EXPECT_TRUE(has_whole_optimum(residual_instance(problem)));
}

TEST(CostUnit, MakesTheRatesOfCutOrdersWhole) {
  ProblemBuilder builder = with_orders(ProblemBuilder(10), {7, 3});
  const Problem problem = builder.leave_cost(Column::of_numbers("value", {2, 11})).build();
  EXPECT_EQ(cost_value(problem, 21), 1);
  EXPECT_TRUE(has_whole_optimum(residual_instance(problem)));
}

TEST(CostUnit, IsFineWhereNoneMakesAllRatesWhole) {
  ProblemBuilder builder(1000);
  std::vector<std::optional<Rational>> values;
  for (int size = 900; size < 1000; ++size) {
    builder.add_order(std::to_string(size), size);
    values.emplace_back(1);
  }
  const Problem problem = builder.leave_cost(Column::of_numbers("value", values)).build();
  EXPECT_LE(cost_value(problem, 1'000'000'000), 100);
  EXPECT_FALSE(has_whole_optimum(residual_instance(problem)));
  // The shares have no common denominator that fits.
  Plan plan;
  double cost = 100;
  for (OrderIndex order = 0; order < 100; ++order) {
    plan.add({{order, 899}});
    cost += (order + 1.0) / (900 + order);
  }
  EXPECT_NEAR(problem.cost(plan).to_double(), cost, 1e-10);
}

TEST(CostUnit, AMinimumCostEndsAtAWholeLoad) {
  const Vessel truck{.capacity = 10, .cost_per_quantity = 3, .minimum_cost = 10};
  const Problem problem = with_orders(ProblemBuilder::with_vessels({truck}), {7, 6}).build();
  EXPECT_EQ(problem.value(3), 1);
  EXPECT_TRUE(has_whole_optimum(residual_instance(problem)));
}

TEST(DerivedCosts, AGroupHasAShareOfEachRankOfItsMembers) {
  ProblemBuilder builder = with_orders(ProblemBuilder(10), {2, 6, 5});
  builder.together(Column::of_text("customer", {"Alder", "Alder", ""}));
  const Problem problem = builder.priority(Column::of_numbers("rank", {7, 3, 7})).build();
  const Leaving& leaving = residual_instance(problem).loads.leaving;
  EXPECT_EQ(leaving.quotas, (std::vector<Quantity>{6, 7}));
  ASSERT_EQ(leaving.shares_of(0).size(), 2);
  EXPECT_EQ(leaving.shares_of(0)[0].rate.share_of(8), 6);
  EXPECT_EQ(leaving.shares_of(0)[1].rate.share_of(8), 2);
}

TEST(DerivedCosts, TheBuilderRefusesWhatIsNoPrice) {
  const auto orders = [] { return with_orders(ProblemBuilder(10), {7}); };
  const auto column = [](std::optional<Rational> cell) { return Column::of_numbers("c", {cell}); };
  EXPECT_THROW(orders().cost_per(column(1), -1), InputError);
  EXPECT_THROW(static_cast<void>(orders().leave_cost(column(-1)).build()), InputError);
  EXPECT_THROW(static_cast<void>(orders().farthest(column({})).build()), InputError);
  EXPECT_THROW(ProblemBuilder::with_vessels({{.capacity = 1, .minimum_cost = -1}}), InputError);
}

/// Four orders that fit one batch, of which the first two may be a group.
Problem random_priced_problem(Random& random, bool has_long_prices) {
  const auto number = [&](std::uint32_t most) { return Wide{random.below(most)}; };
  const auto price = [&] {
    return has_long_prices
               ? Rational(number(1U << 30U) * number(1U << 30U) + 1, 100'000'000'000'000'000)
               : Rational(number(40), 4);
  };
  const auto column = [&](const char* name) {
    return Column::of_numbers(name, {price(), price(), price(), price()});
  };
  const auto size = [&] { return Rational(1 + number(20), 2); };
  const Vessel truck{.capacity = 50,
                     .cost = price(),
                     .min_fill = Rational(number(30), 1),
                     .cost_per_quantity = price(),
                     .cost_per_distance = price(),
                     .minimum_cost = Rational(number(300), 1)};
  ProblemBuilder builder =
      with_orders(ProblemBuilder::with_vessels({truck}), {size(), size(), size(), size()});
  builder.farthest(column("km")).leave_cost(column("value"));
  builder.cost_per(Column::of_text("stop", {"x", "y", "", "x"}), price());
  if (random.below(2) == 0) {
    builder.together(Column::of_text("customer", {"Alder", "Alder", "", ""}));
  }
  if (random.below(2) == 0) {
    builder.whole();
  }
  return builder.build();
}

TEST(DerivedCosts, APlanCostsWhatIsStatedOrALittleLess) {
  Random random(1);
  for (int round = 0; round < 400; ++round) {
    SCOPED_TRACE(round);
    const Problem problem = random_priced_problem(random, round % 2 == 1);
    const Instance& instance = residual_instance(problem);
    std::vector<Piece> pieces;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      const Quantity all = instance.quantities[order];
      if (all > 0 && (pieces.empty() || random.below(3) > 0)) {
        pieces.push_back({order, instance.is_whole(order) ? all : (all + 1) / 2});
      }
    }
    Plan plan;
    plan.add(pieces);
    const CheckReport report = check(problem, expanded_plan(problem.data(), plan));
    ASSERT_TRUE(report.valid());
    const Rational stated = report.cost.value_or(0);
    const Cost weighed = plan_cost(instance, plan);
    if (round % 2 == 0 && has_whole_optimum(instance)) {
      EXPECT_EQ(cost_value(problem, weighed), stated);
    }
    // The objective rounds up once for the batch, and once for each order.
    EXPECT_LE(cost_value(problem, std::max<Cost>(0, weighed - 5)), stated);
    EXPECT_NEAR(cost_value(problem, weighed).to_double(), stated.to_double(),
                1e-5 * stated.to_double());
  }
}

}  // namespace
}  // namespace lotpack::test
