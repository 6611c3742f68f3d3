// Which problems a guaranteed method takes, and what it says of those that it refuses.
#include <gtest/gtest.h>

#include <string>

#include "lotpack/error.hpp"
#include "lotpack/problem_builder.hpp"
#include "lotpack/solve.hpp"

namespace lotpack {
namespace {

ProblemBuilder book_with_a_zero() {
  ProblemBuilder builder(10);
  for (char id = 'a'; const int quantity : {6, 4, 0, 7, 3}) {
    builder.add_order(std::string(1, id++), quantity);
  }
  return builder;
}

std::string refusal_of(Method method, const Problem& problem) {
  try {
    solve(problem, {.method = method});
  } catch (const InputError& error) {
    const std::string text = error.what();
    const std::size_t start = text.find("honour ") + 7;
    return text.substr(start, text.find('.', start) - start);
  }
  return "none";
}

TEST(Methods, AnOrderWithNothingToPlanDoesNotCountAsCut) {
  const SolveOptions matching{.method = Method::matching};
  const WrittenPlan lock{"lock", {{"1", "a", 6}}};
  EXPECT_EQ(solve(book_with_a_zero().whole().build(), matching).lower_bound, 2);
  EXPECT_EQ(solve(book_with_a_zero().whole().lock(lock).build(), matching).plan.batch_count(), 3);
  EXPECT_EQ(refusal_of(Method::matching, book_with_a_zero().min_piece(4).build()), "none");
  const Problem marked = book_with_a_zero().whole(1).whole(3).whole(4).lock(lock).build();
  EXPECT_EQ(refusal_of(Method::matching, marked), "none");
}

TEST(Methods, ARefusalNamesOnlyTheFlagsThatWereGiven) {
  EXPECT_EQ(refusal_of(Method::greedy, book_with_a_zero().whole().build()), "--whole");
  for (const Method method :
       {Method::matching, Method::halves, Method::set_cover, Method::greedy}) {
    EXPECT_EQ(refusal_of(method, book_with_a_zero().whole(0).build()), "--whole-if");
    EXPECT_EQ(refusal_of(method, book_with_a_zero().min_piece(2).build()), "--min-piece");
    EXPECT_EQ(refusal_of(method, book_with_a_zero().min_piece(2).whole(0).build()),
              "--min-piece and --whole-if");
  }
}

}  // namespace
}  // namespace lotpack
