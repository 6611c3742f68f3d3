// The provers of plain instances beside the verifier. It must follow each of their certificates,
// and none may prove too much of another instance.
#include <gtest/gtest.h>

#include <sstream>

#include "bound/matching_bound.hpp"
#include "bound/verified_bound.hpp"
#include "solve/provers/branch_and_cut.hpp"
#include "solve/provers/branching.hpp"
#include "solve/provers/proximal_bound.hpp"
#include "solve/provers/separators.hpp"
#include "support/lowered_limits.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

/// All that the technique proves in some turns, from a plan with no batch shared.
Technique::Finding proven_by(const std::unique_ptr<Technique>& prover, const Instance& instance,
                             const ArguedWeights& weights = {}) {
  constexpr Work kTurn = 50'000;
  Technique::Finding all{unconsolidated_plan(instance)};
  for (int turn = 0; prover && turn < 60 && !prover->finished(); ++turn) {
    Budget budget(kTurn);
    prover->run({*all.plan, 0, kTurn, true, &weights}, 0, budget);
    Technique::Finding found = prover->end();
    all.plan = found.plan ? found.plan : all.plan;
    all.proof.raise_to(found.proof);
    keep_higher(all.weights, std::move(found.weights));
  }
  return all;
}

std::vector<Certificate> plain_certificates(const Instance& instance) {
  const auto separated = [&](SeparatorWeights kind, const ArguedWeights& weights) {
    return proven_by(make_separators(instance, kind, 1), instance, weights).proof;
  };
  std::vector<Certificate> all{separated(SeparatorWeights::volumes, {}),
                               proven_by(make_branch_and_cut(instance, 1), instance).proof};
  for (const auto make : {make_pattern_branching, make_proximal_bound}) {
    const Technique::Finding found = proven_by(make(instance, 1), instance);
    all.push_back(found.proof);
    if (!found.weights.values.empty()) {
      all.push_back(separated(SeparatorWeights::of_turn, found.weights));
    }
  }
  if (instance.orders_per_batch == 2 && instance.all_whole()) {
    all.push_back(matching_bound(instance, unconsolidated_plan(instance)));
  }
  return all;
}

/// Counts the words that start the lines of what is written.
class StepTally {
 public:
  void expect_to_verify(const Instance& instance, const Certificate& proof) {
    const VerifiedBound verified = verified_bound(instance, proof);
    EXPECT_GE(verified.bound, proof.written_bound()) << verified.fault << ": " << to_text(instance);
    ProofText text;
    proof.write(text);
    std::istringstream lines(std::move(text).take());
    for (std::string line; std::getline(lines, line);) {
      ++counts_[line.substr(0, line.find(' '))];
    }
  }
  void expect_words(std::initializer_list<const char*> words) {
    for (const char* word : words) {
      EXPECT_GT(counts_[word], 0) << word;
    }
  }

 private:
  std::map<std::string, int> counts_;
};

/// The instance with one thing made easier.
Instance eased(Instance instance, Random& random) {
  const OrderIndex order = random.below(instance.size());
  const OrderIndex other = random.below(instance.size());
  switch (random.below(5)) {
    case 0:
      instance.make_plain(instance.capacity + 1);
      break;
    case 1:
      instance.orders_per_batch += instance.orders_per_batch == kUnlimited ? 0 : 1;
      break;
    case 2:
      instance.smallest_pieces.clear();
      break;
    case 3:
      instance.quantities[order] = instance.smallest_piece(order);
      break;
    default:
      std::vector<OrderPair> pairs;
      for (OrderIndex b = 0; b < instance.size(); ++b) {
        for (OrderIndex a = 0; a < b; ++a) {
          if (instance.compatible(a, b) ||
              std::pair(a, b) == std::pair(std::min(order, other), std::max(order, other))) {
            pairs.push_back({a, b});
          }
        }
      }
      instance.compatibility = {.pairs = Graph(instance.size(), pairs)};
  }
  return instance;
}

TEST(PlainProofs, AreVerifiedAndProveNoMoreThanTheOptimumOfAnEasierInstance) {
  const LoweredLimits limits(
      {.fewest_orders_for_proximal_batches = 2, .fewest_orders_for_proximal = 2});
  Random random(81);
  StepTally tally;
  int refuted = 0;
  for (int round = 0; round < 300 && !HasFailure(); ++round) {
    const Instance instance = random_instance(random, shape_for(round, 5));
    if (instance.orders_per_batch == 1) {
      continue;
    }
    const std::vector<Certificate> proofs = plain_certificates(instance);
    for (const Certificate& proof : proofs) {
      tally.expect_to_verify(instance, proof);
    }
    for (int change = 0; change < 4; ++change) {
      const Instance easier = change == 0 ? instance : eased(instance, random);
      const BatchCount optimum = brute_force_optimum(easier);
      for (const Certificate& proof : proofs) {
        EXPECT_LE(verified_bound(easier, proof).bound, optimum) << to_text(easier);
        refuted += proof.written_bound() > optimum ? 1 : 0;
      }
    }
  }
  EXPECT_GE(refuted, 100);
  tally.expect_words({"trees", "cover", "hall", "rooms", "parts"});
}

TEST(PlainProofs, AreVerifiedWithGridsAndBranchesOnSparseGraphs) {
  Random random(82);
  StepTally tally;
  for (int round = 0; round < 18 && !HasFailure(); ++round) {
    // Rings of five with a few chords, whose linear programs take halves of pairs.
    Instance instance = sparse_instance(random, 20, 1);
    std::vector<OrderPair> pairs;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      pairs.push_back({order, order / 5 * 5 + (order + 1) % 5});
      instance.quantities[order] = instance.quantities[order] / (2 + round % 4) + 1;
      if (order + 2 < instance.size() && random.below(8) == 0) {
        pairs.push_back({order, order + 2});
      }
    }
    instance.compatibility.pairs = Graph(instance.size(), pairs);
    instance.orders_per_batch = round % 3 == 1 ? 3 : 2;
    instance.smallest_pieces = round % 3 == 2 ? instance.quantities : std::vector<Quantity>();
    for (const Certificate& proof : plain_certificates(instance)) {
      EXPECT_EQ(proof.written_bound(), proof.bound()) << to_text(instance);
      tally.expect_to_verify(instance, proof);
    }
  }
  tally.expect_words({"edge-cases", "pair-cases", "rooms"});
}

TEST(PlainProofs, AreVerifiedWithTwins) {
  Random random(83);
  StepTally tally;
  for (int round = 0; round < 30 && !HasFailure(); ++round) {
    Instance instance{.capacity = round % 2 == 0 ? 30 : 1009,
                      .orders_per_batch = 2 + random.below(2)};
    std::vector<Range>& days = instance.compatibility.range_rules.emplace_back();
    for (std::int64_t day = 0; day < 9; ++day) {
      const std::size_t orders = days.size() + (day % 3 == 0 ? 1 : 2 + random.below(3));
      instance.quantities.resize(orders, 1 + random.below(2 * instance.capacity));
      days.resize(orders, {day, day + 1 + random.below(2)});
    }
    for (const Certificate& proof : plain_certificates(instance)) {
      tally.expect_to_verify(instance, proof);
    }
  }
  tally.expect_words({"twins"});
}

TEST(PlainProofs, MeetAMaximumMatching) {
  Random random(84);
  for (int round = 0; round < 300 && !HasFailure(); ++round) {
    Instance instance = random_instance(random, {.most_orders = 9});
    std::ranges::for_each(instance.quantities,
                          [&](Quantity& own) { own = 1 + own % instance.capacity; });
    instance.smallest_pieces = instance.quantities;
    const Certificate proof = matching_bound(instance, unconsolidated_plan(instance));
    EXPECT_EQ(proof.bound(), brute_force_optimum(instance)) << to_text(instance);
    EXPECT_EQ(verified_bound(instance, proof).bound, proof.bound()) << to_text(instance);
  }
}

}  // namespace
}  // namespace lotpack::test
