// The bound over single batches, on plain instances.
#include <gtest/gtest.h>

#include "bound/cheap_bounds.hpp"
#include "support/batch_proofs.hpp"
#include "support/plans.hpp"
#include "support/planted.hpp"

namespace lotpack::test {
namespace {

TEST(BatchBound, NeverPassesTheBruteForceOptimumAndMostlyMeetsIt) {
  Random random(62);
  int met = 0;
  for (int round = 0; round < 600; ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    const BatchCount optimum = brute_force_optimum(instance);
    const BatchCount bound = prove_by_batches(instance).bound;
    ASSERT_LE(bound, optimum) << to_text(instance);
    met += bound == optimum ? 1 : 0;
    for (const Detail detail : {Detail::exact, Detail::coarse}) {
      ASSERT_LE(prove_by_batches(instance, 1'000'000, MasterMethod::simplex, detail).bound, optimum)
          << to_text(instance);
    }
  }
  EXPECT_GT(met, 570);
}

TEST(BatchBound, HoldsWhereTheGridRoundsOrdersToNothing) {
  constexpr Quantity kScale = 100'000'007;
  Random random(63);
  for (int round = 0; round < 200; ++round) {
    Instance instance = random_instance(random, {.orders_per_batch = 2 + random.below(3)});
    const BatchCount optimum = brute_force_optimum(instance);
    instance.make_plain(instance.capacity * kScale);
    for (Quantity& quantity : instance.quantities) {
      quantity = random.below(4) == 0 ? 1 : quantity * kScale;
    }
    ASSERT_LE(prove_by_batches(instance).bound, optimum) << to_text(instance);
  }
}

TEST(BatchBound, MeetsPlantedOptimaAndNeverPassesThem) {
  Random random(64);
  for (int round = 0; round < 12; ++round) {
    const Planting planting{.batches = 25,
                            .capacity = round % 5 == 4 ? 123'456'789 : 1000,
                            .orders_per_batch = std::array{2U, 3U, 5U, kUnlimited}[round % 4],
                            .side = round % 2 == 0 ? 12 : 30,
                            .whole = round % 3 == 1,
                            .min_piece = round % 3 == 2};
    const Instance instance = planted_instance(random, planting);
    EXPECT_EQ(prove_by_batches(instance, 8'000'000).bound, planting.batches) << to_text(instance);
  }
}

TEST(BatchBound, HoldsInACliqueTooLargeToSearch) {
  Random random(65);
  Instance instance = planted_instance(random, {.batches = 60, .whole = true});
  instance.compatibility = {};
  ASSERT_GT(instance.size(), 128U);
  EXPECT_EQ(prove_by_batches(instance, 10'000'000).bound, 60);
}

TEST(BatchBound, KnowsThatACutTakesAPlace) {
  // Two orders of 6 fill a batch only if one is cut, so a chain of m batches holds m + 1 at most.
  const Instance instance{.capacity = 10, .quantities = std::vector<Quantity>(30, 6)};
  ASSERT_EQ(cheap_bound(instance).bound(), 18);
  EXPECT_EQ(prove_by_batches(instance).bound, 20);
}

TEST(BatchBound, CountsTheWasteThatSmallestPiecesForce) {
  // An order of 8 cuts only into 4 and 4, and 4 does not fit beside 8.
  Instance instance{.capacity = 11, .orders_per_batch = kUnlimited};
  instance.quantities.assign(22, 8);
  instance.smallest_pieces.assign(22, 4);
  ASSERT_EQ(cheap_bound(instance).bound(), 16);
  EXPECT_EQ(prove_by_batches(instance).bound, 22);
}

TEST(BatchBound, RoundsUpEachPartWithACut) {
  // Five pairs of 11 need two batches each, whatever the order of 1 between them does.
  Instance instance{.capacity = 10, .orders_per_batch = kUnlimited, .quantities = {1}};
  std::vector<OrderPair> pairs;
  for (OrderIndex first = 1; first < 11; first += 2) {
    instance.quantities.insert(instance.quantities.end(), {5, 6});
    pairs.insert(pairs.end(), {{0, first}, {first, first + 1}});
  }
  instance.compatibility.pairs = Graph(11, pairs);
  const BatchProof proof = prove_by_batches(instance);
  EXPECT_EQ(proof.bound, 10);
  EXPECT_GT(proof.cuts, 0U);
}

TEST(BatchBound, KnowsThatThePiecesOfAnOrderAddUp) {
  // In two pieces each, two orders of 134 need three batches, and three need five.
  Instance instance{.capacity = 100,
                    .orders_per_batch = kUnlimited,
                    .quantities = std::vector<Quantity>(100, 134)};
  instance.loads.most_pieces.assign(100, 2);
  EXPECT_EQ(prove_by_batches(instance).bound, 150);
}

}  // namespace
}  // namespace lotpack::test
