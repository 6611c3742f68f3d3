#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>
#include <regex>
#include <set>

#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "lotpack/solve.hpp"
#include "solve/reasons/dearest.hpp"
#include "support/mixed_books.hpp"

namespace lotpack {
namespace {

using test::MixedBook;
using testing::ElementsAre;

std::optional<Result> result_of_book(const std::optional<Problem>& problem, unsigned threads = 1) {
  try {
    return problem ? std::optional(solve(*problem, {.work_limit = 1'000'000, .threads = threads}))
                   : std::nullopt;
  } catch (const Error&) {
    return std::nullopt;
  }
}

std::vector<std::string> sentences_of(const Result& result) {
  std::vector<std::string> texts;
  std::ranges::transform(result.why_not_fewer, std::back_inserter(texts), &BoundReason::text);
  return texts;
}

bool names_order(const BoundReason& reason, OrderIndex order) {
  return std::ranges::count(reason.orders, order) > 0;
}

/// The best plan for the named orders alone keeps the reason, and so does that with fewest batches.
void expect_true_alone(MixedBook book, const BoundReason& reason) {
  std::vector<MixedBook::Order> named;
  std::ranges::transform(reason.orders, std::back_inserter(named),
                         [&](OrderIndex order) { return book.orders[order]; });
  book.orders = named;
  if (const std::optional<Result> alone = result_of_book(book.problem())) {
    EXPECT_GE(alone->plan.batch_count(), reason.batches);
    EXPECT_GE(alone->cost, reason.cost);
  }
  for (Vessel& vessel : book.vessels) {
    vessel.cost = 100;
  }
  if (const std::optional<Result> alone = result_of_book(book.problem())) {
    EXPECT_GE(alone->plan.batch_count(), reason.batches);
  }
}

/// In the plan of all orders, each reason has batches of its own that keep it.
void expect_true_in_plan(const MixedBook& book, const Problem& problem, const Result& result) {
  std::set<std::size_t> claimed;
  for (const BoundReason& reason : result.why_not_fewer) {
    BatchCount batches = 0;
    double cost = 0;
    std::map<OrderIndex, Wide> made;
    for (std::size_t entry = 0; entry < result.plan.entry_count(); ++entry) {
      const Batch batch = result.plan[entry];
      const auto is_named = [&](const Piece& piece) { return names_order(reason, piece.order); };
      if (problem.is_locked(batch) == (reason.cause == BoundReason::Cause::locked) &&
          std::ranges::any_of(batch.pieces, is_named)) {
        EXPECT_TRUE(claimed.insert(entry).second);
        batches += batch.repeat;
        cost += problem.cost_of(batch).to_double() * static_cast<double>(batch.repeat);
      }
      for (const Piece& piece : batch.pieces) {
        made[piece.order] += Wide{piece.quantity} * batch.repeat;
      }
    }
    for (const OrderIndex order : reason.orders) {
      if (const Wide least = problem.least(order);
          made[order] < least && problem.rank_names().empty()) {
        cost += book.orders[order].price.value() * static_cast<double>(least - made[order]) /
                static_cast<double>(least);
      }
    }
    EXPECT_GE(batches, reason.batches) << reason.text;
    EXPECT_GE(cost + 1e-9, reason.cost.value_or(0).to_double()) << reason.text;
  }
}

/// Whether some plan for the two orders alone has a batch with both, beside pure ones.
bool could_share(MixedBook book, const Problem& problem, OrderIndex a, OrderIndex b) {
  if (!book.locked.rows.empty() || !problem.compatible(a, b)) {
    return false;
  }
  book.orders = {book.orders[a], book.orders[b]};
  for (const Vessel& vessel : book.vessels) {
    for (const int first : {1, 3, book.orders[0].size}) {
      for (const int second : {1, 3, book.orders[1].size}) {
        book.locked.rows = {
            {.batch = "1", .order = book.orders[0].id, .quantity = first, .vessel = vessel.name},
            {.batch = "1", .order = book.orders[1].id, .quantity = second, .vessel = vessel.name}};
        if (book.problem()) {
          return true;
        }
      }
    }
  }
  return false;
}

/// What the sentence says of values, ranges, amounts and partners.
void expect_true_words(const MixedBook& book, const Problem& problem, const BoundReason& reason) {
  using Order = MixedBook::Order;
  static const std::regex value_words(R"((grade|colour|depot|width) (\d+)(?: to (\d+))?[,:])");
  static const std::regex subject_words(R"((\d+) orders? (?:\(.*\) )?(?:of (\d+)|with) )");
  static const std::regex apart_words(R"((\d|plan) can share with none)");
  static const std::regex volume_words(R"(needs? (\d+) batch(?:es)? of (?:at most )?(\d+)\.)");
  static const std::regex quantity_words(R"((\d+) (?:batches )?for their quantity)");
  const std::map<std::string, int Order::*> members{{"grade", &Order::grade},
                                                    {"colour", &Order::colour},
                                                    {"depot", &Order::depot},
                                                    {"width", &Order::width}};
  const std::string& text = reason.text;
  const bool are_apart = std::regex_search(text, apart_words);
  Wide total = 0;
  for (const OrderIndex order : reason.orders) {
    total += problem.quantity(order);
    for (std::sregex_iterator at(text.begin(), text.end(), value_words), end; at != end; ++at) {
      const int cell = book.orders[order].*members.at((*at)[1]);
      EXPECT_GE(cell, std::stoi((*at)[2]));
      EXPECT_LE(cell, std::stoi((*at)[(*at)[3].matched ? 3 : 2]));
    }
    for (const OrderIndex other : reason.orders) {
      EXPECT_FALSE(other < order && are_apart && could_share(book, problem, order, other));
    }
  }
  std::smatch found;
  ASSERT_TRUE(std::regex_search(text, found, subject_words));
  EXPECT_EQ(found[1], std::to_string(reason.orders.size()));
  EXPECT_TRUE(!found[2].matched || found[2] == problem.format(total));
  const double quantity = problem.value(total).to_double();
  if (std::regex_search(text, found, volume_words)) {
    EXPECT_EQ(std::stoi(found[1]), reason.batches);
    EXPECT_GT(quantity, static_cast<double>(reason.batches - 1) * std::stoi(found[2]));
  }
  if (std::regex_search(text, found, quantity_words) && book.vessels.size() == 1) {
    EXPECT_GT(quantity, (std::stoi(found[1]) - 1) * book.vessels[0].capacity.to_double());
  }
}

TEST(Reasons, AreEachTrueAloneAndAddUpToTheBound) {
  std::map<std::string_view, int> causes;
  int with_dearest = 0;
  for (int round = 0; round < 600; ++round) {
    Random random(round);
    MixedBook book = test::random_mixed_book(random, 3 + round % 7, 10, round % 3 == 0);
    std::optional<Problem> problem = book.problem();
    std::optional<Result> result = result_of_book(problem);
    if (result && round % 5 == 0) {
      book.locked = to_written(*problem, result->plan);
      std::erase_if(book.locked.rows, [](const WrittenPlan::Row& row) { return row.batch != "1"; });
      problem = book.problem();
      result = result_of_book(problem);
    }
    if (!result) {
      continue;
    }
    SCOPED_TRACE(round);
    expect_true_in_plan(book, *problem, *result);
    double sum = 0;
    for (const BoundReason& reason : result->why_not_fewer) {
      SCOPED_TRACE(reason.text);
      ++causes[to_string(reason.cause)];
      with_dearest += reason.dearest.empty() ? 0 : 1;
      sum += reason.cost.value_or(reason.batches).to_double();
      EXPECT_TRUE(std::ranges::all_of(
          reason.dearest, [&](OrderIndex order) { return names_order(reason, order); }));
      if (reason.cause != BoundReason::Cause::locked) {
        expect_true_words(book, *problem, reason);
      }
      if (book.locked.rows.empty()) {
        expect_true_alone(book, reason);
      }
    }
    const double bound = result->cost_bound.value_or(result->lower_bound).to_double();
    EXPECT_LE(result->why_not_fewer.size(), 5U);
    EXPECT_LE(sum, bound + 1e-9);
    if (!problem->leaves_orders()) {
      EXPECT_NEAR(sum, bound, 1e-9);
    }
  }
  for (const std::string_view cause :
       {"locked", "volume", "places", "values", "large", "apart", "other"}) {
    EXPECT_GT(causes[cause], 0) << cause;
  }
  EXPECT_GT(with_dearest, 0);
}

TEST(Reasons, DependOnNeitherThreadsNorRows) {
  for (int round = 0; round < 24; ++round) {
    Random random(round);
    MixedBook book = test::random_mixed_book(random, 24, 10, round % 2 == 0);
    const std::optional<Result> first = result_of_book(book.problem());
    std::ranges::reverse(book.orders);
    if (const std::optional<Result> second = result_of_book(book.problem(), 3); first) {
      EXPECT_EQ(sentences_of(*first), sentences_of(second.value())) << round;
    }
  }
}

/// Each order is a quantity and a grade, and is named by its place.
ProblemBuilder graded_book(const std::vector<std::pair<int, std::string>>& orders) {
  ProblemBuilder builder(150);
  std::vector<std::string> grades;
  for (const auto& [quantity, grade] : orders) {
    builder.add_order(std::to_string(grades.size()), quantity);
    grades.push_back(grade);
  }
  builder.same(Column::of_text("grade", grades)).origin({.unit = "t"});
  return builder;
}

TEST(Reasons, SpeakInThePlannersWords) {
  const Problem problem = graded_book({{100, "X65"},
                                       {62, "x65"},
                                       {50, "X65"},
                                       {10, "A"},
                                       {20, "B"},
                                       {160, "C\x1b"},
                                       {5, "C\x1b"},
                                       {310, "D"}})
                              .build();
  EXPECT_THAT(
      sentences_of(solve(problem)),
      ElementsAre(
          "3 orders (3, 4, 7) of 340 t can share with none of each other, and need 5 batches.",
          "grade X65: 3 orders of 212 t need 2 batches of 150 t.",
          "grade C\\x1b: 2 orders of 165 t need 2 batches of 150 t."));
}

TEST(Reasons, JoinManySmallComponentsAndKeepALargeOne) {
  std::vector<std::pair<int, std::string>> orders(2, {3000, "main"});
  for (int grade = 0; grade < 200; ++grade) {
    orders.emplace_back(50, std::to_string(grade / 2));
  }
  EXPECT_THAT(sentences_of(solve(graded_book(orders).build())),
              ElementsAre("200 orders of 10,000 t need 100 batches of 150 t, as they fall into 100 "
                          "sets that cannot share a batch.",
                          "grade main: 2 orders of 6,000 t need 40 batches of 150 t."));
}

TEST(Reasons, NameTheOrdersWhoseValuesAreMostAboveTheirSizes) {
  Component component{.orders = {10, 11, 12, 13, 14},
                      .instance = {.capacity = 100, .quantities = {200, 10, 50, 50, 40}}};
  const auto dearest_at = [&](std::vector<Wide> values) {
    component.proof = Certificate(component.instance, Certificate::Cover{std::move(values), {100}});
    std::vector<OrderIndex> orders;
    std::ranges::transform(dearest_orders(component), std::back_inserter(orders),
                           &DearOrder::order);
    return orders;
  };
  EXPECT_THAT(dearest_at({200, 100, 50, 50, 100}), ElementsAre(11, 14));
  EXPECT_THAT(dearest_at({200, 10, 50, 50, 40}), ElementsAre());
}

}  // namespace
}  // namespace lotpack
