// Separators round weights up in every part, so weights must hold for every set of orders.
#include "bound/dual_weights.hpp"

#include <gtest/gtest.h>

#include "colgen/trees/tree_pricer.hpp"
#include "model/compatibility/partner_index.hpp"
#include "support/batch_proofs.hpp"
#include "support/lowered_limits.hpp"
#include "support/plans.hpp"
#include "util/arithmetic.hpp"

namespace lotpack::test {
namespace {

using PricerMaker = std::unique_ptr<ExactPricer> (*)(const OrderTypes&, const Hypergraph&,
                                                     const TreeOrigin&);

/// The same problem in units so fine that pricing needs a grid.
Instance in_fine_units(Instance instance) {
  constexpr Quantity kFactor = 997;
  instance.make_plain(instance.capacity * kFactor);
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    instance.quantities[order] *= kFactor;
    if (!instance.cuts_freely()) {
      instance.smallest_pieces[order] *= kFactor;
    }
  }
  return instance;
}

DualWeights weights_of_volume(const Instance& instance) {
  return volume_weights(instance, *list_pairs(instance.compatibility, instance.size(), 100)).values;
}

/// Pricing raises each dual value no more than it must, so the weights are tight on some patterns.
DualWeights priced_weights(const Instance& instance, PricerMaker make, Random& random,
                           bool merge_twins = false) {
  Budget budget;
  const OrderTypes types(instance, merge_twins);
  EXPECT_EQ(types.has_twins(), merge_twins);
  const Hypergraph hypergraph(types, 1000, random, budget);
  const std::unique_ptr<ExactPricer> pricer = make(types, hypergraph, {});
  std::vector<double> duals(types.size());
  std::ranges::generate(duals, [&] { return 0.6 * random.fraction(); });
  pricer->start(duals, 1000, 0);
  return pricer->price(budget)->weights.values;
}

void expect_weights_to_hold(const Instance& instance, const std::vector<DualWeights>& sources) {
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
      DualWeight total = 0;
      for (const OrderIndex order : orders) {
        total += sources[source][order];
      }
      ASSERT_LE(total, optimum * kBatchWeight)
          << "source " << source << ", set " << set << " of " << to_text(instance);
    }
  }
}

TEST(DualWeights, NeverPassTheBruteForceOptimumOfAnySet) {
  Random random(53);
  for (int round = 0; round < 300 && !HasFailure(); ++round) {
    const Instance instance = random_instance(random, shape_for(round, 5));
    const Instance fine = in_fine_units(instance);
    expect_weights_to_hold(instance, {weights_of_volume(fine), prove_by_batches(fine).weights,
                                      priced_weights(fine, make_tree_pricer, random),
                                      priced_weights(fine, make_elastic_pricer, random)});
  }
}

TEST(DualWeights, HoldForEverySetOfMergedTwins) {
  const LoweredLimits limits({.fewest_orders_to_merge_twins = 2});
  Random random(54);
  for (int round = 0; round < 40 && !HasFailure(); ++round) {
    Instance instance{.capacity = 5 + random.below(5), .orders_per_batch = 2 + random.below(2)};
    instance.quantities.assign(3, 1 + random.below(9));
    instance.quantities.resize(5, 1 + random.below(6));
    const Instance fine = in_fine_units(instance);
    expect_weights_to_hold(instance, {priced_weights(fine, make_tree_pricer, random, true),
                                      priced_weights(fine, make_elastic_pricer, random, true)});
  }
}

TEST(DualWeights, CountOrdersOfVeryManyBatches) {
  constexpr BatchCount kMany = BatchCount{1} << 50;
  const Instance instance{.capacity = 4, .quantities = {4 * kMany + 2, 2}};
  Random random(55);
  for (const DualWeights& weights :
       {weights_of_volume(instance), priced_weights(instance, make_tree_pricer, random)}) {
    EXPECT_EQ(batches_for(total_weight(weights), kBatchWeight), kMany + 1);
  }
}

TEST(DualWeights, ChargeTheRoomThatOnePartnerCannotFill) {
  // The first order's batch takes one partner, so at least 4 of its 8 stay empty.
  Instance instance{.capacity = 8, .quantities = {2, 2, 2, 2, 8, 8, 8}};
  instance.compatibility.pairs =
      Graph(7, std::vector<OrderPair>{{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 5}, {3, 6}});
  EXPECT_EQ(weights_of_volume(instance).front(), kBatchWeight * 6 / 8);
  instance.orders_per_batch = 4;
  EXPECT_EQ(weights_of_volume(instance).front(), kBatchWeight * 2 / 8);
}

TEST(DualWeights, LoseNothingToAnElasticGridOnFullBatches) {
  const Instance instance{.capacity = 1000, .quantities = {333, 667, 1333, 667}};
  Budget budget;
  Random random(1);
  const OrderTypes types(instance, false);
  const Hypergraph hypergraph(types, 1000, random, budget);
  const std::unique_ptr<ExactPricer> pricer = make_elastic_pricer(types, hypergraph);
  pricer->start(std::vector{0.667, 0.333, 0.667, 0.333}, 1000, 0);
  const DualWeight total = total_weight(pricer->price(budget)->weights.values);
  EXPECT_NEAR(static_cast<double>(total) / kBatchWeight, 3, 1e-3);
}

}  // namespace
}  // namespace lotpack::test
