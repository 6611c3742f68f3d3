#include <gtest/gtest.h>

#include "lotpack/solve.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

/// Whole orders for two batches of 10.
struct RankedBook {
  std::vector<int> sizes;
  std::vector<int> ranks;

  /// What is left of each rank, and then the batches, by trying every place for every order.
  [[nodiscard]] std::vector<int> best(std::size_t order = 0, std::array<int, 2> loads = {},
                                      std::vector<int> left = {0, 0, 0}) const {
    if (order == sizes.size()) {
      left.push_back(static_cast<int>(loads[0] > 0) + static_cast<int>(loads[1] > 0));
      return left;
    }
    std::vector<int> without = left;
    without[ranks[order]] += sizes[order];
    std::vector<int> least = best(order + 1, loads, without);
    for (int& load : loads) {
      load += sizes[order];
      least = load <= 10 ? std::min(least, best(order + 1, loads, left)) : least;
      load -= sizes[order];
    }
    return least;
  }
};

Column column_of_ranks(const std::vector<int>& ranks) {
  return Column::of_numbers("rank", {ranks.begin(), ranks.end()});
}

TEST(Ranks, AgreeWithABruteForceAndAreProven) {
  for (int round = 0; round < 120; ++round) {
    SCOPED_TRACE(round);
    Random random(round);
    RankedBook book;
    ProblemBuilder builder(10);
    for (int order = 0; order < 2 + round % 6; ++order) {
      builder.add_order(std::to_string(order), book.sizes.emplace_back(1 + random.below(11)));
      book.ranks.push_back(static_cast<int>(random.below(3)));
    }
    builder.orders_per_batch(kUnlimited)
        .whole()
        .most_batches(2)
        .priority(column_of_ranks(book.ranks));
    const Result result = solve(builder.build(), {.threads = 1});
    std::vector<int> found{0, 0, 0, static_cast<int>(result.plan.batch_count())};
    for (std::size_t order = 0; order < book.sizes.size(); ++order) {
      found[book.ranks[order]] += book.sizes[order];
    }
    for (const Batch batch : result.plan) {
      for (const Piece& piece : batch.pieces) {
        found[book.ranks[piece.order]] -= book.sizes[piece.order] * static_cast<int>(batch.repeat);
      }
    }
    ASSERT_EQ(found, book.best());
    ASSERT_EQ(result.status(), Status::optimal);
  }
}

TEST(Ranks, AreKeptWhereEachOrderHasItsOwnAndThereIsNoTime) {
  ProblemBuilder builder(10);
  std::vector<int> ranks;
  for (int order = 0; order < 400; ++order) {
    builder.add_order(std::to_string(order), 5);
    ranks.push_back(order * 7 % 400);
  }
  const Result result =
      solve(builder.most_batches(100).priority(column_of_ranks(ranks)).build(), {.work_limit = 0});
  ASSERT_EQ(result.plan.piece_count(), 200);
  for (const Batch batch : result.plan) {
    for (const Piece& piece : batch.pieces) {
      EXPECT_LT(ranks[piece.order], 200);
    }
  }
}

}  // namespace
}  // namespace lotpack::test
