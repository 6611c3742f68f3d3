// What the verifier makes of each prover's certificates, against a brute force that shares no code
// with either.
#include <gtest/gtest.h>

#include "bound/load_bounds.hpp"
#include "bound/verified_bound.hpp"
#include "lotpack/solve.hpp"
#include "search/exact/support_search.hpp"
#include "support/batch_proofs.hpp"
#include "support/costed_instances.hpp"
#include "support/loaded_books.hpp"
#include "verify/verify.hpp"

namespace lotpack::test {
namespace {

/// Returns the share of the certificates whose bound the verifier reaches, but for rounding.
template <typename Certify>
double share_verified(int rounds, Certify certify) {
  int reached = 0;
  int tried = 0;
  for (int round = 0; round < rounds; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    const Instance whole = random_costed_instance(random);
    const std::optional<Cost> optimum = least_whole_cost(whole);
    for (const Instance& instance : {whole, refined(whole, 40)}) {
      const Certificate certificate = optimum ? certify(instance, *optimum) : Certificate();
      const VerifiedBound verified = verified_bound(instance, certificate);
      EXPECT_EQ(verified.fault, "");
      EXPECT_LE(verified.bound, optimum.value_or(0));
      reached += optimum && verified.bound + 1 >= certificate.bound() ? 1 : 0;
      tried += optimum ? 1 : 0;
    }
  }
  return static_cast<double>(reached) / tried;
}

TEST(Certified, CheapBounds) {
  EXPECT_EQ(
      share_verified(600, [](const Instance& instance,
                             Cost) { return cost_bound(instance, batch_count_bound(instance)); }),
      1);
}

TEST(Certified, DualsWithCutsAndBranchTrees) {
  EXPECT_EQ(share_verified(200,
                           [](const Instance& instance, Cost) {
                             Budget budget(300'000);
                             const Stakes stakes{&budget};
                             const PieceTypes types(instance, Detail::exact);
                             BatchFormulation formulation(types, MasterMethod::simplex, stakes, {},
                                                          1);
                             BranchAndPrice search(
                                 formulation, stakes, [](const Plan&) {}, 0, 1);
                             while (!budget.exhausted() && search.advance()) {
                             }
                             return search.proof();
                           }),
            1);
}

TEST(Certified, TheCompleteSearchNeverGivesATargetAboveTheOptimum) {
  EXPECT_GT(share_verified(600,
                           [](const Instance&, Cost optimum) {
                             return Certificate(Certificate::Exhausted{optimum + 1, true});
                           }),
            0.8);
}

TEST(Certified, AProofChangesNothingAndIsWhatTheResultSays) {
  int equal = 0;
  int tried = 0;
  for (int round = 0; round < 150; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    const LoadedBook book = random_loaded_book(random, 2 + round % 4, 6);
    const std::optional<Problem> problem = book.problem();
    const std::optional<int> optimum = problem ? book.least_cost() : std::nullopt;
    if (!optimum) {
      continue;
    }
    const Result bare = solve(*problem, {.work_limit = 3'000'000, .threads = 1});
    const Result result = solve(*problem, {.work_limit = 3'000'000, .threads = 1, .proof = true});
    ASSERT_TRUE(result.plan == bare.plan && result.work == bare.work &&
                result.cost_bound == bare.cost_bound);
    ASSERT_TRUE(bare.proof.empty() && !bare.certified_bound);
    ASSERT_EQ(result.certified_bound, Rational(verify::verify(result.proof).text));
    ASSERT_EQ(result.certified_bound,
              check_proof(*problem, check(*problem, result.plan), result.proof).bound);
    ASSERT_LE(result.certified_bound, Rational(*optimum));
    equal += result.certified_bound == result.cost_bound.value_or(result.lower_bound) ? 1 : 0;
    ++tried;
  }
  EXPECT_GT(equal, 0.95 * tried);
}

}  // namespace
}  // namespace lotpack::test
