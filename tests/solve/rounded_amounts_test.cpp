// Amounts with more digits than fit one unit. Counts and bounds must hold for them as given.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <vector>

#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "lotpack/problem_builder.hpp"
#include "lotpack/solve.hpp"
#include "problem/rounding.hpp"
#include "support/plans.hpp"
#include "util/random.hpp"

namespace lotpack {
namespace {

/// Adds an order of 500,000 that shares with none. Beside it, only 12 decimal places fit.
Problem beside_a_giant(ProblemBuilder builder, OrderIndex orders) {
  builder.add_order("giant", 500'000);
  std::vector<std::string> classes(orders, "small");
  classes.emplace_back("giant");
  return builder.same(Column::of_text("class", classes)).build();
}

ProblemBuilder alike(OrderIndex count, std::string_view quantity) {
  ProblemBuilder builder(100);
  for (OrderIndex order = 0; order < count; ++order) {
    builder.add_order("o" + std::to_string(order), Rational(quantity));
  }
  builder.orders_per_batch(count);
  return builder;
}

TEST(RoundedAmounts, SixthsThatFitAreProvenToFit) {
  const Result result = solve(beside_a_giant(alike(6, "16.666666666666664"), 6));
  EXPECT_EQ(result.plan.batch_count(), 5001);
  EXPECT_EQ(result.lower_bound, 5001);
}

TEST(RoundedAmounts, ThirdsThatDoNotFitGetAnotherBatch) {
  const Problem problem = beside_a_giant(alike(3, "33.333333333333336"), 3);
  const Result result = solve(problem);
  EXPECT_EQ(result.plan.batch_count(), 5002);
  EXPECT_EQ(result.history.back().batches, 5002);
  EXPECT_LE(result.lower_bound, 5002);

  const Plan overfull = solve(taken_as_exact(problem)).plan;
  ASSERT_EQ(overfull.batch_count(), 5001);
  EXPECT_FALSE(check(problem, overfull).valid());
  EXPECT_FALSE(check(problem, to_written(problem, overfull)).valid());
  EXPECT_EQ(tidy(problem, to_written(problem, result.plan)).plan.batch_count(), 5002);
}

TEST(RoundedAmounts, AWholeOrderThatIsOverByItsLastDigitHasNoPlan) {
  ProblemBuilder builder = alike(1, "100.00000000000001");
  builder.whole(0);
  EXPECT_THROW(solve(beside_a_giant(std::move(builder), 1)), InfeasibleError);
}

TEST(RoundedAmounts, StepsAreCountedInTheGivenAmounts) {
  ProblemBuilder builder = test::lettered("1", {"1", "0.6666666666666667", "0.6666666666666666"});
  builder.step(Rational("0.3333333333333333"));
  const Problem problem = beside_a_giant(std::move(builder), 3);
  for (OrderIndex order = 0; const Quantity steps : {4, 3, 2, 1'500'001}) {
    EXPECT_EQ(problem.quantity(order++), steps * problem.step());
  }
  EXPECT_EQ(problem.capacity() / problem.step(), 3);
}

/// Whole numbers with noise in the last digits, as binary arithmetic leaves it, in 10^-15.
struct NoisyBook {
  static constexpr Quantity kOne = 1'000'000'000'000'000;

  explicit NoisyBook(Random& random) : limit(2 + static_cast<std::uint32_t>(random.below(3))) {
    const auto below = [&](std::uint32_t count) {
      return static_cast<Quantity>(random.below(count));
    };
    const auto noise = [&] { return below(2) * (below(9) - 4) * (below(2) == 0 ? 1 : 400); };
    capacity = 10 * kOne + (below(4) == 0 ? noise() : 0);
    min_piece = below(4) == 0 ? 2 * kOne + noise() : 0;
    whole = below(4) == 0;
    for (Quantity count = 2 + below(4); count > 0; --count) {
      quantities.push_back(std::abs(below(whole ? 10 : 14) * kOne + noise()));
    }
    locked = !whole && min_piece == 0 && below(4) == 0 ? std::min(quantities[0] / 2, 5 * kOne) : 0;
  }

  [[nodiscard]] OrderIndex size() const { return static_cast<OrderIndex>(quantities.size()); }

  [[nodiscard]] ProblemBuilder builder() const {
    ProblemBuilder book(Rational(capacity, kOne));
    for (OrderIndex order = 0; order < size(); ++order) {
      book.add_order("o" + std::to_string(order), Rational(quantities[order], kOne));
      if (whole) {
        book.whole(order);
      }
    }
    if (locked >= kOne) {
      book.lock({"lock", {{"1", "o0", Rational(locked, kOne)}}});
    }
    book.orders_per_batch(limit).min_piece(Rational(min_piece, kOne));
    return book;
  }

  /// Hall's condition: the batches that touch a set of orders have room for all of it.
  [[nodiscard]] bool fits(const Problem& problem, const Plan& plan) const {
    for (unsigned set = 1; set < 1U << size(); ++set) {
      const auto has = [&](OrderIndex order) { return ((set >> order) & 1U) != 0; };
      Quantity room = locked >= kOne && has(0) ? locked : 0;
      for (const Batch batch : plan) {
        const bool touches = std::ranges::any_of(batch.pieces, has, &Piece::order);
        room += touches && !problem.is_locked(batch) ? batch.repeat * capacity : 0;
      }
      for (OrderIndex order = 0; order < size(); ++order) {
        room -= has(order) ? quantities[order] : 0;
      }
      if (room < 0) {
        return false;
      }
    }
    return true;
  }

  std::uint32_t limit;
  Quantity capacity = 0;
  Quantity min_piece = 0;
  Quantity locked = 0;
  bool whole = false;
  std::vector<Quantity> quantities;
};

TEST(RoundedAmounts, PlansAndBoundsHoldForTheGivenAmounts) {
  Random random(1);
  const SolveOptions options{.work_limit = 200'000, .threads = 1};
  int relaxed = 0;
  int raised = 0;
  for (int round = 0; round < 300; ++round) {
    const NoisyBook book(random);
    // Without the giant every digit fits.
    const Result exact = solve(book.builder().build(), options);
    const Wide giant = (Wide{500'000} * NoisyBook::kOne + book.capacity - 1) / book.capacity;
    const Problem problem = beside_a_giant(book.builder(), book.size());
    const Result result = solve(problem, options);
    ASSERT_TRUE(check(problem, result.plan).valid()) << round;
    ASSERT_TRUE(book.fits(problem, result.plan)) << round;
    ASSERT_TRUE(result.plan.batch_count() >= exact.lower_bound + giant) << round;
    for (const Progress& point : result.history) {
      ASSERT_TRUE(point.lower_bound <= exact.plan.batch_count() + giant) << round;
    }
    if (is_rounded(problem)) {
      relaxed += relaxed_amounts(problem) ? 1 : 0;
      raised += order_without_room(problem, solve(taken_as_exact(problem), options).plan) ? 1 : 0;
    }
  }
  EXPECT_GE(relaxed, 20);
  EXPECT_GE(raised, 10);
}

TEST(RoundedAmounts, AGapHoldsForTheGivenAmounts) {
  Random random(2);
  int stopped = 0;
  for (int round = 0; round < 600; ++round) {
    const NoisyBook book(random);
    const Problem problem = beside_a_giant(book.builder(), book.size());
    const Result full = solve(problem, {.work_limit = 200'000, .threads = 1});
    // One batch more than the bound is within it, and two are not.
    const double gap = 1.5 / static_cast<double>(full.lower_bound);
    const Result result = solve(problem, {.work_limit = 200'000, .threads = 1, .gap = gap});
    ASSERT_TRUE(book.fits(problem, result.plan)) << round;
    ASSERT_LE(result.lower_bound, full.plan.batch_count()) << round;
    if (result.stopped_by == StoppedBy::gap || full.status() == Status::optimal) {
      ASSERT_LE(result.plan.batch_count(), result.lower_bound + 1) << round;
    }
    stopped += is_rounded(problem) && result.stopped_by == StoppedBy::gap ? 1 : 0;
  }
  EXPECT_GE(stopped, 3);
}

}  // namespace
}  // namespace lotpack
