#include "problem/check/piece_allowance.hpp"

#include <gtest/gtest.h>

#include "lotpack/check.hpp"
#include "problem/rules/droppable_rules.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

BatchCount allowance_of_first(ProblemBuilder& builder) {
  return piece_allowance(builder.most_pieces(1).build().data(), 0);
}

/// One order whose volume fills `volume` batches.
ProblemBuilder bulky_order(std::string_view quantity, std::string_view volume) {
  ProblemBuilder builder = lettered("20", {quantity});
  builder.limit(number_column("volume", {volume}), 1);
  return builder;
}

TEST(PieceAllowance, IsTheLimitOrWhatTheOrderNeedsAlone) {
  const Problem problem = lettered("10", {"4", "30", "31", "1e15"}).most_pieces(2).build();
  EXPECT_EQ(piece_allowance(problem.data(), 0), 2);
  EXPECT_EQ(piece_allowance(problem.data(), 1), 3);
  EXPECT_EQ(piece_allowance(problem.data(), 2), 4);
  EXPECT_EQ(piece_allowance(problem.data(), 3), 100'000'000'000'000);
}

TEST(PieceAllowance, DoesNotRoundWhatABatchHolds) {
  for (int volume = 17; volume < 120; ++volume) {
    ProblemBuilder builder = bulky_order("331", std::to_string(volume));
    EXPECT_EQ(allowance_of_first(builder), volume);
  }
  ProblemBuilder over = bulky_order("331", "17.0000000001");
  EXPECT_EQ(allowance_of_first(over), 18);
}

TEST(PieceAllowance, CountsWholeStepsAndUnits) {
  // A batch holds 100 / 7 of the order, which is two steps.
  EXPECT_EQ(allowance_of_first(bulky_order("100", "7").step(5)), 10);
  EXPECT_EQ(allowance_of_first(bulky_order("6", "0.1").units(number_column("n", {"10"}))), 4);
  EXPECT_EQ(allowance_of_first(bulky_order("6", "0.4").units(number_column("n", {"10"}))), 5);
}

TEST(PieceAllowance, CountsOnlyWhatMustBeMade) {
  EXPECT_EQ(allowance_of_first(bulky_order("100", "14").at_least(Rational(1, 2))), 7);
  EXPECT_EQ(allowance_of_first(bulky_order("100", "14").at_least(number_column("n", {"0"}))), 1);
}

TEST(PieceAllowance, TakesTheBestVesselThatIsForTheOrder) {
  ProblemBuilder builder =
      ProblemBuilder::with_vessels({{.name = "large", .capacity = 50, .only_for = {{"site", "1"}}},
                                    {.name = "small", .capacity = 10}});
  builder.add_order("a", 100);
  builder.add_order("b", 100);
  const Problem problem =
      builder.vessel_for(number_column("site", {"1", "2"})).most_pieces(1).build();
  EXPECT_EQ(piece_allowance(problem.data(), 0), 2);
  EXPECT_EQ(piece_allowance(problem.data(), 1), 10);
}

TEST(PieceAllowance, OnePieceMoreIsAFault) {
  const Problem problem = bulky_order("331", "17").most_pieces(1).build();
  EXPECT_TRUE(check(problem, written("1 x17: a 331/17")).valid());
  const CheckReport report = check(problem, written("1 x18: a 331/18"));
  ASSERT_EQ(report.faults.size(), 1);
  EXPECT_EQ(report.faults[0].cause, Fault::Cause::too_many_pieces);
  EXPECT_EQ(report.faults[0].message, "order \"a\" lies in 18 batches, above the limit of 17");
}

TEST(PieceAllowance, AProblemWithoutARuleKeepsWhatTheRuleAllowed) {
  const Problem problem = bulky_order("20", "4").most_pieces(1).build();
  const std::vector<DroppableRule> rules = droppable_rules(problem);
  const auto volume =
      std::ranges::find(rules, "volume at most 1 in a batch", &DroppableRule::words);
  ASSERT_NE(volume, rules.end());
  const Problem variant = without_rule(problem, *volume);
  EXPECT_TRUE(check(variant, written("1 x4: a 5")).valid());
  EXPECT_FALSE(check(variant, written("1 x5: a 4")).valid());
}

}  // namespace
}  // namespace lotpack::test
