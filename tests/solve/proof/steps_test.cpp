// Small proofs, written by hand: what each step gives, and what it refuses.
#include <gmock/gmock.h>

#include "verify/verify.hpp"

namespace lotpack::test {
namespace {

using testing::HasSubstr;

/// The bound of the lines in the book's terms, or why they prove nothing.
std::string verdict_on(const std::string& lines, const std::string& money = "1 1 0 1 0 1") {
  std::string text = "lotpack-proof 1\nmoney " + money + "\n" + lines + "\nend\n";
  std::ranges::replace(text, ';', '\n');
  try {
    return verify::verify(text, 100'000'000).text;
  } catch (const verify::Failure& failure) {
    return failure.what();
  }
}

/// The step gives exactly this bound for the problem.
void expect_bound(const std::string& problem, const std::string& step, int bound) {
  const auto claim = [&](int own) {
    return problem + ";claim " + std::to_string(own) + ";" + step;
  };
  EXPECT_EQ(verdict_on(claim(bound)), std::to_string(bound));
  EXPECT_THAT(verdict_on(claim(bound + 1)), HasSubstr("proves " + std::to_string(bound) + ", not"));
}

const std::string kTruck = ";vessel 100 1 -1 0 0 0 1 0 0";
const std::string kThreeWhole = "orders 3 0 1;quantity 60 60 60;least 60 60 60" + kTruck;

TEST(Steps, PartsAddUpOnlyIfNoBatchServesTwo) {
  const std::string step = "parts;part 0;part 1;volume;volume";
  expect_bound("orders 2 0 1;quantity 10 10;range 0 4 5 9" + kTruck, step, 2);
  expect_bound("orders 2 0 1;quantity 60 60;least 60 41" + kTruck, step, 2);
  for (const char* rule :
       {"range 0 5 5 9", "same 1 1", "pairs 0 1", "near 25 1 0 0 0 1 3 4 0", "least 10 10"}) {
    std::string text = "orders 2 0 1;quantity 10 10;";
    text.append(rule).append(kTruck).append(";claim 2;").append(step);
    EXPECT_THAT(verdict_on(text), HasSubstr("line 8, parts: orders 0 and 1"));
  }
  EXPECT_THAT(verdict_on(kThreeWhole + ";claim 2;parts;part 0;part 0;volume;volume"),
              HasSubstr("twice"));
}

TEST(Steps, DroppedOrdersTakeTheLeastLoadWithThem) {
  const std::string problem =
      "orders 2 0 1;quantity 10 80;least 10 80;vessel 100 1 -1 50 0 0 1 0 0;vessel 100 9 -1 0 0 0 "
      "1 0 0";
  expect_bound(problem, "parts;part 0;alone", 1);
}

TEST(Steps, KeepRefusesToDropAVesselThatMayBeCheaper) {
  const std::string fleet = "orders 1 0 1;quantity 40;vessel 100 10 -1 0 0 0 1 0 0;vessel 50 ";
  expect_bound(fleet + "15 -1 0 0 0 1 0 0", "keep 5 0;volume", 10);
  EXPECT_THAT(verdict_on(fleet + "5 -1 0 0 0 1 0 0;claim 10;keep 5 0;volume"),
              HasSubstr("keep: no vessel"));
}

TEST(Steps, ACoverRaisesAWorthThatIsTooLow) {
  const std::string cover = "cover 0 1 100000;worths 1000000;amounts 1000000 1000000 1000000";
  expect_bound(kThreeWhole, cover, 3);
  expect_bound("orders 3 0 1;quantity 60 40 60;least 60 40 60" + kTruck, cover, 2);
  expect_bound("orders 3 0 1;quantity 60 40 60;least 60 40 60;conflicts 0 1 1 2" + kTruck, cover,
               3);
}

TEST(Steps, AnOrderGetsBackWhatAllItsPiecesWouldPay) {
  const std::string cover = "cover 0 1 100000;worths 0;amounts 800;mosts 300";
  expect_bound("orders 1 0 1;quantity 200;pieces 2" + kTruck, cover, 2);
  expect_bound("orders 1 0 1;quantity 200;pieces 3" + kTruck, cover, 0);
  EXPECT_THAT(
      verdict_on("orders 1 0 1;quantity 200;pieces 2;leave 0 1" + kTruck + ";claim 0;" + cover),
      HasSubstr("may be left"));
}

TEST(Steps, ACutNeedsOnlyWhatItsStepProves) {
  const std::string cover =
      "cover 0 1 100000;worths 1000000;cuts 1 0 1000000;cut 9 1 0 1;on 0 1 2;";
  expect_bound(kThreeWhole, cover + "volume", 2);
  expect_bound(kThreeWhole, cover + "search 9 100000", 3);
}

TEST(Steps, ASearchKeepsTheDearerVesselWhereTheCheaperFitsOnlyByRounding) {
  expect_bound(
      "orders 2 0 0;quantity 3 3;least 3 3;limit 1 2 1 2;"
      "vessel 6 2 -1 0 0 0 1 0 0 2;vessel 6 3 -1 0 0 0 1 0 0 3",
      "search 9 100000", 3);
}

TEST(Steps, CasesGiveTheLesser) {
  const std::string fleet =
      "orders 1 0 1;quantity 150;vessel 100 10 -1 0 0 0 1 0 0;vessel 50 7 -1 0 0 0 1 0 0";
  expect_bound(fleet, "vessel-cases 0 1;volume;volume", 17);
  expect_bound(fleet, "vessel-cases 0 1;none;volume", 0);
  expect_bound(fleet, "vessel-cases 0 1;claim 17;volume;claim 20;volume", 17);
  const std::string cover = "cover 0 1 100000;worths 1000000;amounts 1000000 1000000 0";
  expect_bound("orders 3 0 1;quantity 30 30 80;least 30 30 80" + kTruck,
               "pair-cases 0 1;claim 2;" + cover +
                   ";cover 0 1 100000;worths 1000000;amounts 1000000 0 1000000",
               2);
  EXPECT_THAT(
      verdict_on("orders 2 0 1;quantity 30 30" + kTruck + ";claim 0;pair-cases 0 1;none;none"),
      HasSubstr("whole orders"));
}

TEST(Steps, APriceOnACountIsPaidBack) {
  const std::string fleet =
      "orders 2 1 1;quantity 100 100;least 100 100;vessel 100 3 1 0 0 0 1 0 0;vessel 100 8 -1 0 0 "
      "0 1 0 0";
  expect_bound(fleet, "parts;part 0;part 1;alone;alone", 6);
  expect_bound(fleet, "price 1 5 0;parts;part 0;part 1;alone;alone", 11);
  EXPECT_THAT(verdict_on(fleet + ";claim 0;price 1 5 5;none"), HasSubstr("no count has a price"));
}

TEST(Steps, AMergeDropsTheRulesInWhichItsOrdersDiffer) {
  expect_bound("orders 3 0 1;quantity 10 10 10;same 1 1 2" + kTruck, "merge 0 0 1;search 9 100000",
               2);
  expect_bound("orders 3 0 1;quantity 10 10 10;same 1 2 2" + kTruck, "merge 0 0 1;search 9 100000",
               1);
}

TEST(Steps, TheBoundIsToldInTheBooksMoney) {
  const std::string lines = kThreeWhole + ";claim 2;volume";
  EXPECT_EQ(verdict_on(lines, "5 2 10 1 1 4"), "14.75");
  EXPECT_EQ(verdict_on(lines, "1 3 0 1 0 1"), "0.666666666666666666");
  EXPECT_EQ(verdict_on(lines, "5 1 0 1 0 1"), "10");
  EXPECT_EQ(verdict_on(lines, "1 1 7 1 9 1"), "7");
}

TEST(Steps, HostileFilesFailWithTheirLine) {
  const std::string huge(38, '9');
  EXPECT_THAT(
      verdict_on(kThreeWhole + ";claim 0;cover 0 1 0;worths 1;amounts " + huge + " " + huge + " 0"),
      HasSubstr("line 8, cover: a number is beyond 2^127"));
  EXPECT_THAT(verdict_on("orders 1 0 1;quantity " + huge + kTruck),
              HasSubstr("line 4, the file: the number"));
  EXPECT_THAT(verdict_on("orders 50000000 0 1;quantity 1" + kTruck), HasSubstr("too few numbers"));
  EXPECT_THAT(verdict_on(kThreeWhole + ";claim 0;guess"), HasSubstr("line 8, step"));
  std::string deep = kThreeWhole;
  for (int depth = 0; depth < 1000; ++depth) {
    deep += ";claim 0";
  }
  EXPECT_THAT(verdict_on(deep + ";none"), HasSubstr("nested"));
  EXPECT_THROW(verify::verify("lotpack-proof 1\nmoney 1 1 0 1 0 1\norders 0 0 1\n", 20),
               verify::Failure);
}

}  // namespace
}  // namespace lotpack::test
