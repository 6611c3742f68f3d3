// The bound over single batches by itself. It is told of no plan, so nothing hides an excess.
#include "colgen/pieces/piece_bound.hpp"

#include <gtest/gtest.h>

#include "bound/cheap_bounds.hpp"
#include "support/plans.hpp"
#include "support/planted.hpp"

namespace lotpack::test {
namespace {

struct PieceProof {
  BatchCount bound = 0;
  DualWeights weights;
  std::size_t cuts = 0;
};

PieceProof prove_by_pieces(const Instance& instance, Work work = kEndlessWork) {
  Budget budget(work);
  const Cliques cliques = *maximal_cliques(instance, 1'000'000, budget);
  PieceBound prover(instance, cliques, {}, 1);
  prover.run(0, instance.unconsolidated() + 1, budget);
  return {prover.lower_bound(), prover.take_weights(), prover.cut_count()};
}

TEST(PieceBound, NeverPassesTheBruteForceOptimumAndMostlyMeetsIt) {
  Random random(62);
  int met = 0;
  for (int round = 0; round < 600; ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    const BatchCount optimum = brute_force_optimum(instance);
    const BatchCount bound = prove_by_pieces(instance).bound;
    ASSERT_LE(bound, optimum) << to_text(instance);
    met += bound == optimum ? 1 : 0;
  }
  EXPECT_GT(met, 570);
}

TEST(PieceBound, HoldsWhereTheGridRoundsOrdersToNothing) {
  constexpr Quantity kScale = 100'000'007;
  Random random(63);
  for (int round = 0; round < 200; ++round) {
    Instance instance = random_instance(random, {.orders_per_batch = 2 + random.below(3)});
    const BatchCount optimum = brute_force_optimum(instance);
    instance.make_plain(instance.capacity * kScale);
    for (Quantity& quantity : instance.quantities) {
      quantity = random.below(4) == 0 ? 1 : quantity * kScale;
    }
    ASSERT_LE(prove_by_pieces(instance).bound, optimum) << to_text(instance);
  }
}

TEST(PieceBound, MeetsPlantedOptimaAndNeverPassesThem) {
  Random random(64);
  for (int round = 0; round < 12; ++round) {
    const Planting planting{.batches = 25,
                            .capacity = round % 5 == 4 ? 123'456'789 : 1000,
                            .orders_per_batch = std::array{2U, 3U, 5U, kUnlimited}[round % 4],
                            .side = round % 2 == 0 ? 12 : 30,
                            .whole = round % 3 == 1,
                            .min_piece = round % 3 == 2};
    const Instance instance = planted_instance(random, planting);
    EXPECT_EQ(prove_by_pieces(instance, 8'000'000).bound, planting.batches) << to_text(instance);
  }
}

TEST(PieceBound, HoldsInACliqueTooLargeToSearch) {
  Random random(65);
  Instance instance = planted_instance(random, {.batches = 60, .whole = true});
  instance.compatibility = {};
  ASSERT_GT(instance.size(), 128U);
  EXPECT_EQ(prove_by_pieces(instance, 10'000'000).bound, 60);
}

TEST(PieceBound, KnowsThatACutTakesAPlace) {
  // Two orders of 6 fill a batch only if one is cut, so a chain of m batches holds m + 1 at most.
  const Instance instance{.capacity = 10, .quantities = std::vector<Quantity>(30, 6)};
  ASSERT_EQ(cheap_bound(instance), 18);
  EXPECT_EQ(prove_by_pieces(instance).bound, 20);
}

TEST(PieceBound, CountsTheWasteThatSmallestPiecesForce) {
  // An order of 8 cuts only into 4 and 4, and 4 does not fit beside 8.
  Instance instance{.capacity = 11, .orders_per_batch = kUnlimited};
  instance.quantities.assign(22, 8);
  instance.smallest_pieces.assign(22, 4);
  ASSERT_EQ(cheap_bound(instance), 16);
  EXPECT_EQ(prove_by_pieces(instance).bound, 22);
}

TEST(PieceBound, RoundsUpEachPartWithACut) {
  // Five pairs of 11 need two batches each, whatever the order of 1 between them does.
  Instance instance{.capacity = 10, .orders_per_batch = kUnlimited, .quantities = {1}};
  std::vector<OrderPair> pairs;
  for (OrderIndex first = 1; first < 11; first += 2) {
    instance.quantities.insert(instance.quantities.end(), {5, 6});
    pairs.insert(pairs.end(), {{0, first}, {first, first + 1}});
  }
  instance.compatibility.pairs = Graph(11, pairs);
  const PieceProof proof = prove_by_pieces(instance);
  EXPECT_EQ(proof.bound, 10);
  EXPECT_GT(proof.cuts, 0U);
}

/// The most that a batch of the orders from `next` on adds to `chosen`, by trying every amount.
std::int64_t best_by_trying(const Instance& instance, const PieceOptions& options,
                            const PieceDuals& duals, OrderSet& chosen, OrderIndex next,
                            Quantity room) {
  if (next == instance.size()) {
    std::int64_t value = 0;
    for (std::uint32_t cut = 0; cut < duals.cuts.size(); ++cut) {
      const auto is_in = [&](OrderIndex o) {
        return std::ranges::count(duals.orders[o].cuts, cut) > 0;
      };
      value += std::ranges::any_of(chosen, is_in) ? duals.cuts[cut] : 0;
    }
    return value;
  }
  std::int64_t best = best_by_trying(instance, options, duals, chosen, next + 1, room);
  if (chosen.size() == instance.orders_per_batch ||
      !std::ranges::all_of(chosen, [&](OrderIndex o) { return instance.compatible(o, next); })) {
    return best;
  }
  chosen.push_back(next);
  for (const std::size_t option : {0U, 1U}) {
    const PieceOption amounts = options.orders[next].options[option];
    for (Quantity amount = amounts.least; amount <= std::min(amounts.most, room); ++amount) {
      const PieceDuals::Order& own = duals.orders[next];
      best = std::max(
          best, own.per_piece[option] + own.per_amount * amount +
                    best_by_trying(instance, options, duals, chosen, next + 1, room - amount));
    }
  }
  chosen.pop_back();
  return best;
}

TEST(PiecePricer, FindsTheBestBatchAndBoundsItWhenCutShort) {
  Random random(66);
  for (int round = 0; round < 600; ++round) {
    const Instance instance = random_instance(random, shape_for(round, 8));
    const PieceOptions options(instance);
    const auto draw = [&](std::int64_t parts) {
      return PieceDuals::kUnit / parts / 100 * random.below(100);
    };
    PieceDuals duals{std::vector<PieceDuals::Order>(instance.size()), {draw(3), draw(3), draw(3)}};
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      duals.orders[order].set(draw(2), draw(instance.capacity), options.orders[order].batches);
      for (std::uint32_t cut = random.below(6); cut < 3; ++cut) {
        duals.orders[order].cuts.push_back(cut);
      }
    }
    Budget budget;
    const std::vector<OrderSet> cliques = maximal_cliques(instance, 10'000, budget)->sets;
    const auto novelty = novelty_bits(cliques, instance.size(), budget);
    PiecePricer pricer(options, duals);
    const auto price = [&](std::int64_t most_nodes) {
      std::int64_t most = 0;
      for (std::size_t at = 0; at < cliques.size(); ++at) {
        std::int64_t multiplier = draw(instance.capacity);
        most = std::max(
            most, pricer.price({cliques[at], novelty[at], 0, 0, most_nodes}, multiplier, budget));
      }
      return most;
    };
    OrderSet chosen;
    const std::int64_t best =
        best_by_trying(instance, options, duals, chosen, 0, instance.capacity);
    ASSERT_EQ(price(1'000'000), best) << to_text(instance);
    ASSERT_GE(price(2), best) << to_text(instance);
  }
}

}  // namespace
}  // namespace lotpack::test
