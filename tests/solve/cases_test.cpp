// Small problems with known answers: the stored cases, and traps that batching tools fall into.
#include <gtest/gtest.h>

#include "lotpack/check.hpp"
#include "lotpack/solve.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

/// The count of a valid plan that is proven optimal.
BatchCount proven_batches(const Problem& problem) {
  const Result result = solve(problem);
  EXPECT_TRUE(check(problem, to_written(problem, result.plan)).valid());
  EXPECT_EQ(result.lower_bound, result.plan.batch_count());
  EXPECT_EQ(result.stopped_by, StoppedBy::finished);
  return result.plan.batch_count();
}

BatchCount proven_batches(std::string_view capacity,
                          std::initializer_list<std::string_view> quantities,
                          std::uint32_t orders_per_batch = 2) {
  return proven_batches(lettered(capacity, quantities).orders_per_batch(orders_per_batch).build());
}

TEST(Cases, EveryStoredCaseIsSolvedAndProven) {
  ASSERT_EQ(tiny_cases().size(), 440);
  for (const TinyCase& tiny : tiny_cases()) {
    SCOPED_TRACE(to_text(tiny.instance));
    EXPECT_EQ(proven_batches(to_problem(tiny.instance)), tiny.optimum);
  }
}

TEST(Traps, TakingFullBatchesOffFirst) { EXPECT_EQ(proven_batches("20", {"30", "3", "4"}), 2); }

TEST(Traps, FewProductsToATruck) {
  EXPECT_EQ(proven_batches("24", {"30", "20", "10", "6", "3", "3"}, 1), 7);
  EXPECT_EQ(proven_batches("24", {"30", "20", "10", "6", "3", "3"}, 2), 4);
  EXPECT_EQ(proven_batches("24", {"30", "20", "10", "6", "3", "3"}, 3), 3);
}

TEST(Traps, SmallOrdersInAHeat) {
  for (const std::uint32_t limit : {2U, 3U, 4U}) {
    EXPECT_EQ(proven_batches("53", {"15", "15", "15", "15", "15", "15", "15"}, limit), 6 - limit);
  }
}

TEST(Traps, CompatibilityIsNotTransitive) {
  ProblemBuilder builder = lettered("10", {"3", "3", "3"});
  EXPECT_EQ(proven_batches(builder.orders_per_batch(3).pairs({{0, 1}, {1, 2}}).build()), 2);
}

TEST(Traps, NumbersAreExact) {
  EXPECT_EQ(proven_batches("1.27", {"62.23"}), 49);
  EXPECT_EQ(proven_batches("0.3", {"2.1"}), 7);
  EXPECT_EQ(proven_batches("5", {"3.4", "2.9"}), 2);
  EXPECT_EQ(proven_batches("1", {"1/3", "2/3"}), 1);
}

TEST(Traps, EveryOrderAboveTheCapacity) { EXPECT_EQ(proven_batches("20", {"24", "42"}), 4); }

TEST(Traps, NothingToMake) {
  EXPECT_EQ(proven_batches("20", {"0"}), 0);
  EXPECT_EQ(proven_batches("20", {}), 0);
}

TEST(Traps, ManyEqualBatchesAreStoredOnce) {
  const Problem problem = lettered("100", {"9030"}).build();
  EXPECT_EQ(proven_batches(problem), 91);
  EXPECT_EQ(to_text(problem, solve(problem).plan), "1 x89: a 100; 90 x2: a 65");
}

TEST(Traps, DueDates) {
  EXPECT_EQ(proven_batches("50", {"30", "30", "20", "20"}), 2);
  ProblemBuilder builder = lettered("50", {"30", "30", "20", "20"});
  EXPECT_EQ(proven_batches(builder.within(number_column("due", {"1", "3", "20", "22"}), 7).build()),
            3);
}

TEST(Traps, Slivers) {
  EXPECT_EQ(proven_batches("10", {"6", "6", "6"}), 2);
  EXPECT_EQ(proven_batches(lettered("10", {"6", "6", "6"}).min_piece(4).build()), 3);
}

TEST(Traps, MinimumFill) {
  const Problem spread = lettered("50", {"60"}).min_fill(25).build();
  EXPECT_EQ(proven_batches(spread), 2);
  EXPECT_EQ(total_surplus(spread, solve(spread).plan), 0);
  const Problem topped_up = lettered("100", {"150"}).min_fill(90).build();
  EXPECT_EQ(proven_batches(topped_up), 2);
  EXPECT_EQ(total_surplus(topped_up, solve(topped_up).plan), 30);
}

TEST(Traps, ALockCostsABatch) {
  ProblemBuilder builder = lettered("10", {"6", "6", "4", "4"});
  EXPECT_EQ(proven_batches(builder.lock(written("1: c 4, d 4")).build()), 3);
}

TEST(Traps, TheGuaranteedMethodsAtTheirWorst) {
  const Problem path = lettered("12", {"4", "10", "6"}).pairs({{0, 1}, {1, 2}}).build();
  EXPECT_EQ(proven_batches(path), 2);
  EXPECT_EQ(solve(path, {.method = Method::matching}).constructed, 3);
  const Problem pairs = lettered("10", {"6", "6", "6", "4", "4"}).pairs({{0, 3}, {1, 4}}).build();
  EXPECT_EQ(proven_batches(pairs), 3);
  EXPECT_EQ(solve(pairs, {.method = Method::halves}).constructed, 5);
}

}  // namespace
}  // namespace lotpack::test
