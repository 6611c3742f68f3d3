#include "construct/matching_method.hpp"

#include <algorithm>

#include "construct/halves.hpp"
#include "matching/matching.hpp"
#include "support/constructions.hpp"
#include "util/arithmetic.hpp"

namespace lotpack::test {
namespace {

BatchCount matching_count(const Instance& instance) {
  const Construction made = construct_matching(instance);
  EXPECT_TRUE(is_sound(instance, made));
  return made.constructed;
}

/// A vertex of the paper's auxiliary graph.
struct PaperPiece {
  OrderIndex order = 0;
  Quantity double_size = 0;
  bool is_remainder = false;
};

std::vector<PaperPiece> paper_pieces(const Instance& instance) {
  std::vector<PaperPiece> pieces;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    if (const Quantity quantity = instance.quantities[order]; quantity > 0) {
      pieces.push_back({order, 2 * remainder_of(quantity, instance.capacity), true});
      pieces.insert(pieces.end(), 2 * (batches_for(quantity, instance.capacity) - 1),
                    {order, instance.capacity, false});
    }
  }
  return pieces;
}

/// The paper's z, on the auxiliary graph written out vertex by vertex.
BatchCount written_out_count(const Instance& instance, const std::vector<PaperPiece>& pieces) {
  std::vector<OrderPair> edges;
  for (OrderIndex a = 0; a < pieces.size(); ++a) {
    for (OrderIndex b = 0; b < a; ++b) {
      if (pieces[a].double_size + pieces[b].double_size <= 2 * instance.capacity &&
          (pieces[a].order == pieces[b].order ||
           instance.compatible(pieces[a].order, pieces[b].order))) {
        edges.push_back({a, b});
      }
    }
  }
  const std::vector<std::int64_t> singles(pieces.size(), 1);
  const Graph graph(static_cast<OrderIndex>(pieces.size()), edges);
  return std::ssize(pieces) - std::ssize(matching::maximum_matching(graph, singles).edges);
}

/// Step 0 of Algorithm 4.1. Returns the pure batches that it takes off.
BatchCount reduce_by_degrees(Instance& instance) {
  const Graph pairs = *with_pairs_listed(instance).compatibility.pairs;
  BatchCount taken = 0;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const BatchCount full = std::max<BatchCount>(
        0, instance.quantities[order] / instance.capacity - std::ssize(pairs.neighbours(order)));
    instance.quantities[order] -= full * instance.capacity;
    taken += full;
  }
  return taken;
}

TEST(MatchingMethod, GivesTheStoredCountsWithinThreeHalvesOfTheOptimum) {
  int compared = 0;
  for (const TinyCase& tiny : tiny_cases()) {
    if (tiny.matching) {
      EXPECT_EQ(matching_count(tiny.instance), *tiny.matching) << to_text(tiny.instance);
      EXPECT_LE(2 * matching_count(tiny.instance), 3 * tiny.optimum) << to_text(tiny.instance);
      ++compared;
    }
  }
  EXPECT_EQ(compared, 200);
}

TEST(MatchingMethod, CountsAsTheWrittenOutAlgorithmDoesWithItsStepZero) {
  Random random(1);
  for (int round = 0; round < 3000; ++round) {
    Instance instance = random_instance(random, {.most_orders = 16});
    for (Quantity& quantity : instance.quantities) {
      quantity += random.below(3) == 0 ? random.below(5 * instance.capacity) : 0;
    }
    const BatchCount count = matching_count(instance);
    const BatchCount taken = reduce_by_degrees(instance);
    ASSERT_EQ(count, taken + written_out_count(instance, paper_pieces(instance)))
        << to_text(instance);
  }
}

TEST(MatchingMethod, IsMaximumUnderRulesThatAreNotListed) {
  Random random(2);
  for (int round = 0; round < 400; ++round) {
    const Instance instance =
        round % 2 == 0 ? instance_with_ranges(random, 130 + random.below(400), random.below(4), 2)
                       : random_instance(random, {.most_orders = 300, .most_capacity = 50});
    const Instance listed = with_pairs_listed(instance);
    ASSERT_EQ(matching_count(instance), matching_count(listed)) << round;
    const Construction halves = construct_halves(instance);
    ASSERT_TRUE(is_sound(instance, halves));
    ASSERT_EQ(halves.constructed, construct_halves(listed).constructed) << round;
  }
}

TEST(MatchingMethod, IsExactWhenAllOrdersAreWhole) {
  int compared = 0;
  for (const TinyCase& tiny : tiny_cases()) {
    if (tiny.instance.orders_per_batch == 2 && tiny.instance.all_whole()) {
      EXPECT_EQ(matching_count(tiny.instance), tiny.optimum) << to_text(tiny.instance);
      ++compared;
    }
  }
  EXPECT_GE(compared, 20);
}

TEST(MatchingMethod, KeepsWholeOrdersAndSmallestPieces) {
  Random random(3);
  for (std::uint32_t round = 0; round < 3000; ++round) {
    const Instance instance =
        random_instance(random, {12, 20, 1 + round % 3, round % 2 == 0, round % 5 != 0});
    ASSERT_LE(matching_count(instance), instance.unconsolidated());
  }
}

TEST(MatchingMethod, HasNoCostThatGrowsWithQuantity) {
  constexpr Quantity kBatches = Quantity{1} << 58U;
  const Instance instance =
      instance_with_pairs(7, {7 * kBatches + 4, 3, 3, 2}, {{0, 1}, {0, 2}, {0, 3}});
  EXPECT_EQ(matching_count(instance), kBatches + 2);
  EXPECT_LE(construct_matching(instance).plan.entry_count(), 6);
  EXPECT_TRUE(is_sound(instance, construct_halves(instance)));
}

TEST(MatchingMethod, ReachesItsRatioOnTheTightExample) {
  const Instance instance = instance_with_pairs(12, {4, 10, 6}, {{0, 1}, {1, 2}});
  EXPECT_EQ(brute_force_optimum(instance), 2);
  EXPECT_EQ(matching_count(instance), 3);
}

TEST(Halves, GivesTheStoredCountsWithinTwiceTheOptimum) {
  int compared = 0;
  for (const TinyCase& tiny : tiny_cases()) {
    if (tiny.halves) {
      const Construction made = construct_halves(tiny.instance);
      EXPECT_TRUE(is_sound(tiny.instance, made));
      EXPECT_EQ(made.constructed, *tiny.halves) << to_text(tiny.instance);
      EXPECT_LE(made.constructed, 2 * tiny.optimum) << to_text(tiny.instance);
      ++compared;
    }
  }
  EXPECT_EQ(compared, 200);
}

TEST(Halves, GoesPastThreeHalves) {
  const Instance instance = instance_with_pairs(10, {6, 6, 6, 4, 4}, {{0, 3}, {1, 4}});
  EXPECT_EQ(brute_force_optimum(instance), 3);
  EXPECT_EQ(construct_halves(instance).constructed, 5);
}

TEST(Paper, Proposition22KeepsTheOptimum) {
  Random random(4);
  BatchCount all_taken = 0;
  for (int round = 0; round < 300; ++round) {
    Instance instance = random_instance(random, {.most_orders = 4, .most_capacity = 5});
    instance.quantities[0] += random.below(4) * instance.capacity;
    const BatchCount optimum = brute_force_optimum(instance);
    const BatchCount taken = reduce_by_degrees(instance);
    ASSERT_EQ(taken + brute_force_optimum(instance), optimum) << to_text(instance);
    all_taken += taken;
  }
  EXPECT_GT(all_taken, 100);
}

TEST(Paper, Lemma42PartingThePiecesSavesNothing) {
  Random random(5);
  for (int round = 0; round < 1000; ++round) {
    const Instance instance = random_instance(random, {.most_orders = 10});
    std::vector<PaperPiece> some;
    std::vector<PaperPiece> others;
    for (const PaperPiece& piece : paper_pieces(instance)) {
      (random.below(2) == 0 ? some : others).push_back(piece);
    }
    ASSERT_LE(matching_count(instance),
              written_out_count(instance, some) + written_out_count(instance, others));
  }
}

TEST(Paper, Lemma43PiecesLeftOverAreNoWorseThanCuttingAfresh) {
  Random random(6);
  for (int round = 0; round < 2000; ++round) {
    Instance instance = random_instance(random, {.most_orders = 8});
    instance.make_plain(instance.capacity * 2);
    instance.quantities[0] += random.below(4 * instance.capacity);
    // Order 0 alone may be parted: it loses its remainder and any halves, or pairs of halves.
    const bool loses_remainder = random.below(2) == 0;
    BatchCount lost_halves =
        random.below(2 * batches_for(instance.quantities[0], instance.capacity) - 1);
    lost_halves -= loses_remainder ? 0 : lost_halves % 2;
    const std::uint64_t lost_orders = random.next() & random.next();
    std::vector<PaperPiece> kept = paper_pieces(instance);
    std::erase_if(kept, [&](const PaperPiece& piece) {
      if (piece.order != 0) {
        return ((lost_orders >> piece.order) & 1U) != 0;
      }
      return piece.is_remainder ? loses_remainder : lost_halves-- > 0;
    });
    std::ranges::fill(instance.quantities, 0);
    for (const PaperPiece& piece : kept) {
      instance.quantities[piece.order] += piece.double_size / 2;
    }
    ASSERT_LE(written_out_count(instance, kept), matching_count(instance)) << to_text(instance);
  }
}

TEST(Paper, Lemma44AndTheorem45) {
  Random random(7);
  for (int round = 0; round < 500; ++round) {
    const Instance before = random_instance(random, {.most_orders = 5, .most_capacity = 8});
    Instance after = before;
    after.quantities[random.below(after.size())] += 1 + random.below(after.capacity);
    const BatchCount optimum = brute_force_optimum(after);
    const BatchCount rise = optimum - brute_force_optimum(before);
    ASSERT_TRUE(rise == 0 || rise == 1) << to_text(after);
    ASSERT_LE(matching_count(after), matching_count(before) + 1) << to_text(after);
    ASSERT_LE(2 * matching_count(after), 3 * optimum) << to_text(after);
  }
}

}  // namespace
}  // namespace lotpack::test
