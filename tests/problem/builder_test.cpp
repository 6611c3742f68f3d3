#include <gtest/gtest.h>

#include <algorithm>

#include "problem/residual.hpp"
#include "support/errors.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

template <typename Thrown = InputError>
std::string build_error(ProblemBuilder& builder) {
  return message_from<Thrown>([&] { return builder.build(); });
}

std::string lock_error(std::string_view locks) {
  return build_error(lettered("10", {"25", "6", "6"}).conflicts({{1, 2}}).lock(written(locks)));
}

TEST(Builder, BringsAmountsToOneUnit) {
  const Problem problem = lettered("2.50", {"1/3", "0.75", "0"}).build();
  EXPECT_EQ(problem.capacity(), 30);
  EXPECT_EQ(residual_instance(problem).quantities, (std::vector<Quantity>{4, 9, 0}));
  EXPECT_EQ(problem.format(problem.quantity(0) + problem.quantity(1)), "13/12");
  EXPECT_TRUE(problem.warnings().empty());
}

TEST(Builder, RoundsDigitsPastOneUnitWithAWarning) {
  const Problem problem = lettered("1000", {"0.1234567890123456789", "1e-30"}).build();
  EXPECT_EQ(problem.format(problem.quantity(0)), "0.123456789012345");
  EXPECT_EQ(problem.quantity(1), 1) << "an order never rounds to nothing";
  ASSERT_EQ(problem.warnings().size(), 1);
  EXPECT_EQ(problem.warnings()[0],
            "2 amounts had more digits than fit one common unit, and were rounded to a multiple of "
            "0.000000000000001: the quantity of order \"a\" is now 0.123456789012345, not "
            "0.1234567890123456789. Batches and bounds hold for the amounts as given");
}

TEST(Builder, KeepsAFractionOfACapacityExactWhileRounding) {
  const Problem problem = lettered("1/3", {"100", "1e-30"}).build();
  EXPECT_EQ(problem.format(problem.capacity()), "1/3");
}

TEST(Builder, RefusesAmountsThatCannotBeCounted) {
  ProblemBuilder large = lettered("1", {"1e19"});
  EXPECT_EQ(build_error(large),
            "the quantity of order \"a\" is 10000000000000000000, past the limit of "
            "4611686018427387903; state amounts in a larger unit");
  ProblemBuilder many = lettered("1", {"4e18", "4e18"});
  EXPECT_EQ(build_error(many),
            "at a capacity of 1 the orders need more batches than the limit of 2^62; check that "
            "the capacity and the quantities are in the same unit");
}

TEST(Builder, SharesARowsTotalAmongItsUnits) {
  const Problem problem =
      lettered("100", {"10", "0"}).units(Column::of_numbers("n", {3, 0})).totals().build();
  EXPECT_EQ(problem.format(problem.quantity(0)), "10");
  EXPECT_EQ(problem.format(problem.unit_size(0)), "10/3");
  EXPECT_EQ(build_error(lettered("100", {"10"}).units(Column::of_numbers("n", {0})).totals()),
            "order \"a\" has \"0\" in column \"n\"; its total of 10 needs at least one unit");
}

TEST(Builder, TakesAToleranceAsAShareOrInPerCent) {
  const Problem all = lettered("100", {"50"}).tolerance(Rational(1, 10)).build();
  EXPECT_EQ(all.format(all.least(0)), "45");
  const Problem each =
      lettered("100", {"50", "50"}).tolerance(Column::of_numbers("t", {5, std::nullopt})).build();
  EXPECT_EQ(each.format(each.least(0)), "47.5");
  EXPECT_EQ(each.format(each.least(1)), "50");
}

TEST(Builder, NamesTheSettingAndItsValue) {
  ProblemBuilder builder = lettered("10", {"5"});
  EXPECT_EQ(message_from([] { return ProblemBuilder(0); }),
            "the capacity is 0; it must be above 0");
  EXPECT_EQ(message_from([&] { builder.orders_per_batch(0); }),
            "the limit on orders per batch is 0; it must be above 0");
  EXPECT_EQ(message_from([&] { builder.step(0); }), "the step is 0; it must be above 0");
  EXPECT_EQ(message_from([&] { builder.step(11); }),
            "the step is 11; it must be at most the capacity, 10");
  EXPECT_EQ(message_from([&] { builder.min_piece(-1); }),
            "the minimum piece is -1; it must be 0 or more");
  EXPECT_EQ(message_from([&] { builder.min_fill(Rational("10.5")); }),
            "the minimum fill is 10.5; it must be at most the capacity, 10");
  EXPECT_EQ(message_from([&] { builder.whole(1); }),
            "there is no order with index 1 to keep whole; add it first");
  EXPECT_EQ(builder.build().orders_per_batch(), 2) << "a refused call changes nothing";
}

TEST(Builder, NamesABadOrder) {
  ProblemBuilder builder = lettered("10", {"5"});
  EXPECT_EQ(message_from([&] { builder.add_order("b\n", -2); }),
            "the quantity of order \"b\\n\" is -2; it must be 0 or more");
  EXPECT_EQ(message_from([&] { builder.add_order("a", 1); }),
            "two orders have the id \"a\"; give each its own");
  EXPECT_EQ(message_from([&] { builder.add_order("", 1); }),
            "order number 2 has an empty id; name it");
  EXPECT_EQ(builder.build().order_count(), 1);
}

TEST(Builder, FindsAndSortsIdsAsText) {
  Random random(12);
  std::vector<std::string> ids{"007", "7", "A", "a", std::string(300, 'x'), std::string(299, 'y')};
  for (int number = 0; number < 3000; ++number) {
    ids.push_back("order-" + std::to_string(number * 7919));
  }
  random.shuffle(ids);
  ProblemBuilder builder(10);
  for (const std::string& id : ids) {
    builder.add_order(id, 1);
  }
  const Problem problem = builder.build();
  for (OrderIndex order = 0; order < ids.size(); ++order) {
    ASSERT_EQ(problem.find(ids[order]), order);
  }
  EXPECT_FALSE(problem.find("07").has_value());
  EXPECT_TRUE(std::ranges::is_sorted(orders_by_id(problem), {}, [&](OrderIndex order) {
    return std::pair(ids[order].size(), ids[order]);
  }));
}

TEST(Step, RoundsQuantitiesUpAndTheCapacityDown) {
  const Problem problem = lettered("11", {"5", "5.1", "0"}).step(Rational("2.5")).build();
  EXPECT_EQ(problem.excess(0), 0);
  EXPECT_EQ(problem.format(problem.excess(1)), "2.4");
  EXPECT_EQ(problem.format(problem.quantity(1)), "7.5");
  EXPECT_EQ(residual_instance(problem).capacity, 4);
  EXPECT_EQ(residual_instance(problem).quantities, (std::vector<Quantity>{2, 3, 0}));
}

TEST(Step, RoundsTheMinimumPieceUp) {
  const Problem problem = lettered("12", {"24", "2"}).step(3).min_piece(4).build();
  EXPECT_EQ(residual_instance(problem).smallest_pieces, (std::vector<Quantity>{2, 1}));
}

TEST(Infeasible, NamesTheOrderAndAWayOut) {
  EXPECT_EQ(build_error<InfeasibleError>(lettered("10", {"3", "11"}).whole()),
            "order \"b\" is kept whole, but its quantity 11 is above the capacity 10; let it be "
            "cut, or raise the capacity. --most-pieces 1 cuts only the orders that do not fit");
  EXPECT_EQ(build_error<InfeasibleError>(lettered("10", {"10"}).whole().step(3)),
            "order \"a\" is kept whole, but its quantity 12 is above the capacity 9 (the capacity "
            "in whole steps); let it be cut, or raise the capacity. --most-pieces 1 cuts only the "
            "orders that do not fit");
  EXPECT_EQ(build_error<InfeasibleError>(lettered("10", {"11"}).min_piece(6)),
            "order \"a\" of 11 cannot be cut into pieces from 6 to 10; lower the minimum piece");
  EXPECT_EQ(
      build_error<InfeasibleError>(lettered("10", {"12"}).min_piece(4).lock(written("1: a 10"))),
      "the locked batches leave 2 of order \"a\", which cannot be made in pieces from 4 to 10; "
      "change the locks, or lower the minimum piece");
}

TEST(Lock, LeavesTheRestOpen) {
  const Problem problem = lettered("10", {"25", "6"})
                              .lock(written("9: b 2.5, a 5"))
                              .lock(written("3 x2: a 10"))
                              .build();
  EXPECT_EQ(to_text(problem, problem.locked()), "3 x2: a 10; 9: a 5, b 2.5");
  EXPECT_EQ(residual_instance(problem).quantities[0], 0);
  EXPECT_EQ(problem.format(residual_instance(problem).quantities[1]), "3.5");
}

TEST(Lock, RefusesABatchThatBreaksARule) {
  const std::string advice = "; mend the batch, or take it out of the locks";
  EXPECT_EQ(lock_error("1: a 11"),
            "plan.csv, row 2: locked batch 1 holds 11, above the capacity of 10" + advice);
  EXPECT_EQ(lock_error("1: a 1; 2: z 1"),
            "plan.csv, row 3: locked batch 2 holds \"z\", which is not in the order book" + advice);
  EXPECT_EQ(lock_error("1: b 4, c 4"),
            "plan.csv, row 3: locked batch 1 mixes \"b\" and \"c\" (the conflict list: listed as a "
            "conflict)" +
                advice);
}

TEST(Lock, RefusesMoreThanAnOrder) {
  EXPECT_EQ(lock_error("1 x2: a 10; 3: a 5.5"),
            "plan.csv, row 3: the locked batches hold 25.5 of order \"a\", which is for only 25; "
            "lock less of it");
}

TEST(Lock, NeedsNumbersOfItsOwn) {
  EXPECT_EQ(lock_error("1 x2: a 10; 2: b 6"),
            "plan.csv, row 3: two locked batches have the number 2; give each its own");
  EXPECT_EQ(lock_error("H1: a 10"),
            "plan.csv, row 2: a locked batch keeps its number, so \"H1\" must be a whole number "
            "such as 1 or 204, and below 2^62");
}

}  // namespace
}  // namespace lotpack::test
