#include <gtest/gtest.h>

#include "lotpack/explain.hpp"
#include "support/errors.hpp"
#include "support/plans.hpp"
#include "util/text.hpp"

namespace lotpack::test {
namespace {

using Lines = std::vector<std::string>;

ProblemBuilder four_orders() { return lettered("10", {"1", "1", "1", "1"}); }

/// The compatible pairs of a lettered problem, such as "ab bc".
std::string sharing(const Problem& problem) {
  std::string pairs;
  for (OrderIndex a = 0; a < problem.order_count(); ++a) {
    for (OrderIndex b = a + 1; b < problem.order_count(); ++b) {
      if (problem.compatible(a, b)) {
        pairs.append(pairs.empty() ? "" : " ").append(problem.id(a)).append(problem.id(b));
      }
    }
  }
  return pairs;
}

Lines lines_of(std::span<const std::string> texts) { return {texts.begin(), texts.end()}; }

Column as_times(Column seconds) {
  seconds.kind = Column::Kind::time;
  return seconds;
}

/// One order's cells: a grade, a width, and the two ends of a range, in thirds.
struct RuleCells {
  std::uint32_t grade = 0;
  std::optional<int> width;
  std::optional<int> low;
  std::optional<int> high;
};

RuleCells random_cells(Random& random) {
  const auto or_empty = [&](int value) {
    return random.below(8) == 0 ? std::nullopt : std::optional(value);
  };
  const int low = static_cast<int>(random.below(12)) - 6;
  const int high = low + static_cast<int>(random.below(6));
  return {random.below(4), or_empty(static_cast<int>(random.below(9)) - 4), or_empty(low),
          or_empty(high)};
}

Column in_thirds(const std::vector<RuleCells>& rows, std::optional<int> RuleCells::*cell) {
  std::vector<std::optional<Rational>> values;
  values.reserve(rows.size());
  for (const RuleCells& row : rows) {
    values.push_back(row.*cell ? std::optional(Rational(*(row.*cell), 3)) : std::nullopt);
  }
  return Column::of_numbers("number", values);
}

TEST(Rules, NoneLetsAllShare) { EXPECT_EQ(sharing(four_orders().build()), "ab ac ad bc bd cd"); }

TEST(Rules, SameIgnoresCaseAndOuterSpacesWithOneWarning) {
  const Problem problem =
      four_orders().same(Column::of_text("grade", {"Größe", " GRÖSSE\u00a0", "x", "X"})).build();
  EXPECT_EQ(sharing(problem), "ab cd");
  ASSERT_EQ(problem.warnings().size(), 1);
  EXPECT_TRUE(problem.warnings()[0].starts_with("in column \"grade\", spellings such as"));
}

TEST(Rules, AnEmptyCellSharesNothing) {
  const Problem problem = four_orders().same(Column::of_text("grade", {"", " ", "x", "x"})).build();
  EXPECT_EQ(sharing(problem), "cd");
  EXPECT_EQ(lines_of(problem.warnings()),
            Lines{"2 orders have an empty cell in column \"grade\", so they share no batch; the "
                  "first is \"a\""});
}

TEST(Rules, WithinIsExactAtItsLimit) {
  const Column gauge = number_column("gauge", {"0.1", "0.4", "0.7", "1.00000000000000000000001"});
  EXPECT_EQ(sharing(four_orders().within(gauge, Rational("0.3")).build()), "ab bc");
}

TEST(Rules, AllowIsSymmetricButNotTransitive) {
  const Problem problem = four_orders()
                              .allow(Column::of_text("grade", {"A", "B", "C", "C"}),
                                     {{"b", "A"}, {"B", " c"}, {"C", "retired"}})
                              .build();
  EXPECT_EQ(sharing(problem), "ab bc bd cd");
  EXPECT_EQ(explain(problem, "a", "c"), Lines{"grade: \"A\" and \"C\" are not listed together"});
}

TEST(Rules, EveryListMustHold) {
  const Problem problem = four_orders()
                              .pairs({{0, 1}, {1, 2}, {2, 3}, {0, 3}, {1, 1}}, "casts.csv")
                              .pairs({{1, 0}, {2, 1}, {3, 2}, {0, 2}})
                              .conflicts({{1, 2}}, "bans.csv")
                              .conflicts({{3, 2}})
                              .build();
  EXPECT_EQ(sharing(problem), "ab");
  EXPECT_EQ(explain(problem, "a", "c"), Lines{"casts.csv: not listed together"});
  EXPECT_EQ(explain(problem, "a", "d"), Lines{"the pair list: not listed together"});
  EXPECT_EQ(explain(problem, "b", "c"), Lines{"bans.csv: listed as a conflict"});
}

TEST(Rules, AnyMixAgreesWithItsDefinitionAndWithExplain) {
  Random random(15);
  const Lines grades{"", "S235", "S355", "C45"};
  for (std::uint32_t round = 0; round < 400; ++round) {
    const auto uses = [&](std::uint32_t rule) { return ((round >> rule) & 1U) != 0; };
    std::vector<RuleCells> rows(8);
    Lines texts;
    ProblemBuilder builder(10);
    for (RuleCells& row : rows) {
      row = random_cells(random);
      builder.add_order(std::to_string(texts.size()), 1);
      texts.push_back(grades[row.grade]);
    }
    if (uses(0)) {
      builder.same(Column::of_text("grade", texts));
    }
    if (uses(1)) {
      builder.allow(Column::of_text("grade", texts), {{"S235", "S355"}});
    }
    if (uses(2)) {
      builder.within(in_thirds(rows, &RuleCells::width), 1);
    }
    if (uses(3)) {
      builder.overlap(in_thirds(rows, &RuleCells::low), in_thirds(rows, &RuleCells::high));
    }
    const Problem problem = builder.build();
    for (OrderIndex a = 0; a < rows.size(); ++a) {
      for (OrderIndex b = 0; b < a; ++b) {
        const RuleCells& x = rows[a];
        const RuleCells& y = rows[b];
        const bool same = x.grade == y.grade && x.grade != 0;
        const bool allowed = same || x.grade * y.grade == 2;
        const bool near = x.width && y.width && std::abs(*x.width - *y.width) <= 3;
        const bool meet = std::max(x.low.value_or(-99), y.low.value_or(-99)) <=
                          std::min(x.high.value_or(99), y.high.value_or(99));
        const bool expected =
            (same || !uses(0)) && (allowed || !uses(1)) && (near || !uses(2)) && (meet || !uses(3));
        ASSERT_EQ(problem.compatible(a, b), expected) << round;
        ASSERT_EQ(explain(problem, problem.id(a), problem.id(b)).empty(), expected) << round;
      }
    }
  }
}

TEST(Rules, RefuseColumnsThatDoNotFit) {
  const Column numbers = number_column("low", {"1", "2", "3", "4"});
  EXPECT_EQ(
      message_from([] { return four_orders().same(Column::of_text("grade", {"x"})).build(); }),
      "column \"grade\" has 1 cell for 4 orders; it needs one for each order");
  EXPECT_EQ(message_from([] {
              return four_orders().within(Column::of_text("due", {"soon", "", "", ""}), 1).build();
            }),
            "column \"due\" holds text, such as \"soon\"; a rule on ranges needs numbers or dates");
  EXPECT_EQ(message_from([&] { four_orders().within(numbers, -1); }),
            "the limit on differences in \"low\" is -1; it must be 0 or more");
  EXPECT_EQ(
      message_from([&] {
        return four_orders().overlap(numbers, number_column("high", {"1", "1", "", "9"})).build();
      }),
      "order \"b\": 2 in column \"low\" is above 1 in column \"high\"; a range runs from low to "
      "high");
  EXPECT_EQ(message_from([&] { return four_orders().overlap(numbers, as_times(numbers)).build(); }),
            "columns \"low\" and \"low\" must both hold numbers, or both dates");
  EXPECT_EQ(message_from([] {
              return four_orders().pairs({{0, 4}}).build();
            }),
            "a listed pair has the index 4, but there are only 4 orders");
}

TEST(Explain, GivesEachRuleWithItsValues) {
  const Problem problem =
      lettered("10", {"1", "1", "1"})
          .same(Column::of_text("grade", {"S235", "S355", ""}))
          .within(as_times(number_column("due", {"0", "1641600", "608400"})), 7 * 86400)
          .overlap(number_column("low", {"1", "5", ""}), number_column("high", {"2", "", "9"}))
          .build();
  EXPECT_EQ(explain(problem, "a", "b"),
            (Lines{"grade: \"S235\" and \"S355\" differ", "due: 19 days apart, limit 7",
                   "low to high: 1 to 2 and from 5 do not meet"}));
  EXPECT_EQ(explain(problem, "a", "c"),
            (Lines{"grade: empty for order \"c\", so it shares no batch",
                   "due: 169 hours apart, limit 7 days"}));
  EXPECT_EQ(lines_of(problem.rules()),
            (Lines{"same grade", "due at most 7 days apart", "ranges from low to high meet"}));
}

TEST(Explain, GivesTheRulesOnSizesToo) {
  EXPECT_EQ(explain(lettered("10", {"6", "5"}).whole().build(), "a", "b"),
            Lines{"capacity: the whole orders 6 and 5 together are above 10"});
  EXPECT_EQ(explain(lettered("10", {"20", "7"}).min_piece(4).build(), "a", "b"),
            Lines{"capacity: the smallest pieces 4 and 7 together are above 10"});
  EXPECT_EQ(explain(lettered("11", {"24", "24"}).min_piece(5).step(3).build(), "a", "b"),
            Lines{"capacity: the smallest pieces 6 and 6 together are above 11"});
  EXPECT_EQ(explain(lettered("10", {"1", "1"}).orders_per_batch(1).build(), "a", "b"),
            Lines{"orders per batch: limit 1"});
}

TEST(Explain, RefusesAnUnknownId) {
  EXPECT_EQ(message_from([] { return explain(four_orders().build(), "a", "B"); }),
            "there is no order \"B\"; ids must match exactly, and look like \"a\"");
}

TEST(Explain, ListsOrdersThatShareWithNone) {
  const Problem problem = lettered("10", {"1", "1", "1", "0", "1"}).pairs({{0, 1}, {2, 3}}).build();
  EXPECT_EQ(lone_orders(problem), (std::vector<OrderIndex>{2, 4}));
}

TEST(Text, ShowsUsersTextOnOneShortLine) {
  EXPECT_EQ(quote_text("a\tb\x1b[0m\xff\xe2\x80\x8b"), R"("a\tb\x1b[0m\xff\u200b")");
  EXPECT_EQ(printable_text(std::string(100, 'x')), std::string(60, 'x') + "...");
}

}  // namespace
}  // namespace lotpack::test
