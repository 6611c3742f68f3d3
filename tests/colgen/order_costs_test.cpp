// Separators round costs up in every part, so costs must hold for every set of orders.
#include "bound/order_costs.hpp"

#include <gtest/gtest.h>

#include "colgen/pricing/tree_relaxation.hpp"
#include "model/compatibility/partner_index.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

using RelaxationMaker = std::unique_ptr<Relaxation> (*)(const OrderTypes&, const Links&);

/// The same problem in units so fine that pricing needs a grid.
Instance in_fine_units(Instance instance) {
  constexpr Quantity kFactor = 997;
  instance.capacity *= kFactor;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    instance.quantities[order] *= kFactor;
    if (!instance.cuts_freely()) {
      instance.smallest_pieces[order] *= kFactor;
    }
  }
  return instance;
}

OrderCosts costs_of_volume(const Instance& instance) {
  return volume_costs(instance, *list_pairs(instance.compatibility, instance.size(), 100));
}

/// Pricing raises each price no more than it must, so the costs are tight on some groups.
OrderCosts priced_costs(const Instance& instance, RelaxationMaker make, Random& random) {
  Budget budget;
  const OrderTypes types(instance, random.below(2) == 0);
  const Links links(types, 1000, random, budget);
  const std::unique_ptr<Relaxation> relaxation = make(types, links);
  std::vector<double> prices(types.size());
  std::ranges::generate(prices, [&] { return 0.6 * random.fraction(); });
  relaxation->start(prices, 1000, 0);
  return relaxation->price(budget)->costs;
}

void expect_costs_to_hold(const Instance& instance, const std::vector<OrderCosts>& sources) {
  for (unsigned set = 1; set < 1U << instance.size(); ++set) {
    std::vector<OrderIndex> orders;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      if ((set >> order & 1U) != 0) {
        orders.push_back(order);
      }
    }
    const BatchCount optimum = brute_force_optimum(instance.subset(orders));
    for (std::size_t source = 0; source < sources.size(); ++source) {
      ASSERT_EQ(sources[source].size(), instance.size());
      Cost total = 0;
      for (const OrderIndex order : orders) {
        total += sources[source][order];
      }
      ASSERT_LE(total, optimum * kBatchCost)
          << "source " << source << ", set " << set << " of " << to_text(instance);
    }
  }
}

TEST(OrderCosts, NeverPassTheBruteForceOptimumOfAnySet) {
  Random random(53);
  for (int round = 0; round < 300 && !HasFailure(); ++round) {
    const Instance instance = random_instance(random, shape_for(round, 5));
    const Instance fine = in_fine_units(instance);
    expect_costs_to_hold(instance,
                         {costs_of_volume(fine), priced_costs(fine, make_tree_relaxation, random),
                          priced_costs(fine, make_elastic_relaxation, random)});
  }
}

TEST(OrderCosts, ChargeTheRoomThatOnePartnerCannotFill) {
  // The first order's batch takes one partner, so at least 4 of its 8 stay empty.
  Instance instance{.capacity = 8, .quantities = {2, 2, 2, 2, 8, 8, 8}};
  instance.compatibility.pairs =
      Graph(7, std::vector<OrderPair>{{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 5}, {3, 6}});
  EXPECT_EQ(costs_of_volume(instance).front(), kBatchCost * 6 / 8);
  instance.orders_per_batch = 4;
  EXPECT_EQ(costs_of_volume(instance).front(), kBatchCost * 2 / 8);
}

TEST(OrderCosts, LoseNothingToAnElasticGridOnFullBatches) {
  const Instance instance{.capacity = 1000, .quantities = {333, 667, 1333, 667}};
  Budget budget;
  Random random(1);
  const OrderTypes types(instance, false);
  const Links links(types, 1000, random, budget);
  const std::unique_ptr<Relaxation> relaxation = make_elastic_relaxation(types, links);
  relaxation->start(std::vector{0.667, 0.333, 0.667, 0.333}, 1000, 0);
  const Cost total = total_cost(relaxation->price(budget)->costs);
  EXPECT_NEAR(static_cast<double>(total) / kBatchCost, 3, 1e-3);
}

}  // namespace
}  // namespace lotpack::test
