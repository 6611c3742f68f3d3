#include "lotpack/check.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "model/compatibility/clashes.hpp"
#include "support/errors.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

/// One line for each fault: its cause, its row and its message.
std::string faults_in(ProblemBuilder& builder, std::string_view plan) {
  std::string lines;
  for (const Fault& fault : check(builder.build(), written(plan)).faults) {
    lines += std::string(lines.empty() ? "" : "\n") + std::string(to_string(fault.cause)) + " " +
             std::to_string(fault.line) + ": " + fault.message;
  }
  return lines;
}

std::string faults_in(std::string_view plan) {
  ProblemBuilder builder = lettered("10", {"16", "4"});
  return faults_in(builder, plan);
}

/// Changes one piece or one repeat of `plan`, or moves quantity between two batches.
Plan damaged(Random& random, const Instance& instance, const Plan& plan) {
  const std::size_t victim = random.below(plan.entry_count());
  const std::size_t receiver = random.below(plan.entry_count());
  const std::size_t place = random.below(plan[victim].pieces.size());
  const Piece chosen = plan[victim].pieces[place];
  const Piece moved{chosen.order, 1 + random.below(chosen.quantity)};
  const std::uint32_t kind = random.below(6);
  Plan changed;
  for (std::size_t entry = 0; entry < plan.entry_count(); ++entry) {
    std::vector<Piece> pieces(plan[entry].pieces.begin(), plan[entry].pieces.end());
    if (entry == victim && kind == 0) {
      pieces[place].order = random.below(instance.size() + 1);
    } else if (entry == victim && kind > 1) {
      pieces[place].quantity -= moved.quantity;
    }
    if (entry == receiver && kind > 2) {
      pieces.push_back(moved);
    }
    if (kind > 3) {
      std::erase_if(pieces, [](const Piece& piece) { return piece.quantity == 0; });
    }
    changed.add(pieces, plan[entry].repeat + (entry == victim && kind == 1 ? 1 : 0));
  }
  return changed;
}

TEST(Check, AcceptsAValidPlanInAnyUnitAndSequence) {
  EXPECT_EQ(faults_in("1: a 10; 2: a 6, b 4"), "");
  EXPECT_EQ(faults_in("x: b 4/3; y x2: a 8; z: b 8/3"), "");
  EXPECT_EQ(faults_in("2: a 6; 1: a 10; 2: b 4"), "");
  EXPECT_EQ(check(lettered("10", {"16"}).build(), written("1 x4: a 4")).batches, 4);
}

TEST(Check, RejectsAnUnknownOrder) {
  EXPECT_EQ(faults_in("1: a 10; 2: a 6, b 4; 3: A 1"),
            "unknown_order 5: batch 3 holds \"A\", which is not in the order book");
}

TEST(Check, RejectsAnOrderListedTwice) {
  EXPECT_EQ(faults_in("1: a 10; 2: a 3, b 4, a 3"),
            "repeated_order 5: batch 2 lists \"a\" again; join its rows");
}

TEST(Check, RejectsAnEmptyPiece) {
  EXPECT_EQ(faults_in("1: a 10, b 0; 2: a 6, b 4"),
            "empty_piece 3: batch 1 holds 0 of \"b\"; a piece must be above 0");
}

TEST(Check, LetsNoNegativePieceHideAnOverload) {
  EXPECT_EQ(faults_in("1: a 11, b -1; 2: a 5, b 5"),
            "empty_piece 3: batch 1 holds -1 of \"b\"; a piece must be above 0\n"
            "over_capacity 2: batch 1 holds 11, above the capacity of 10\n"
            "wrong_total 5: order \"b\": planned 5, ordered 4");
}

TEST(Check, RejectsBadRepeats) {
  EXPECT_EQ(faults_in("1: a 10; 2: a 6, b 4; 3 x0: b 1"),
            "bad_repeat 5: batch 3 has a repeat of 0; it must be 1 or more");
  EXPECT_EQ(faults_in("1 x2: a 6; 1: b 4; 3: a 4"),
            "bad_repeat 3: batch 1 has a repeat of 1 here, and of 2 in its first row");
}

TEST(Check, RejectsTheSmallestOverload) {
  EXPECT_EQ(faults_in("1: a 9.99999999999999999999; 2: a 6.00000000000000000001, b 4"),
            "over_capacity 3: batch 2 holds 10.00000000000000000001, above the capacity of 10");
}

TEST(Check, RejectsTooManyOrders) {
  EXPECT_EQ(faults_in(lettered("10", {"1", "1", "1"}).orders_per_batch(2), "1: a 1, b 1, c 1"),
            "too_many_orders 2: batch 1 holds 3 orders, above the limit of 2");
}

TEST(Check, RejectsOrdersThatAreCompatibleOnlyThroughAChain) {
  ProblemBuilder builder = lettered("10", {"3", "3", "3"});
  builder.orders_per_batch(3).within(number_column("width", {"10", "15", "20"}), 5);
  EXPECT_EQ(faults_in(builder, "1: a 3, b 3, c 3"),
            "incompatible 4: batch 1 mixes \"a\" and \"c\" (width: 10 apart, limit 5)");
}

TEST(Check, RejectsACutInAWholeOrder) {
  EXPECT_EQ(faults_in(lettered("10", {"6", "6"}).whole(1), "1: a 3, b 2; 2: a 3, b 4"),
            "cut_whole_order 3: batch 1 holds 2 of \"b\", whose 6 must stay whole\n"
            "cut_whole_order 5: batch 2 holds 4 of \"b\", whose 6 must stay whole");
}

TEST(Check, RejectsASliverUnlessItIsTheWholeOrder) {
  EXPECT_EQ(faults_in(lettered("10", {"12", "1"}).min_piece(4), "1: a 9, b 1; 2: a 3"),
            "small_piece 4: batch 2 holds 3 of \"a\", below the minimum piece of 4");
}

TEST(Check, RejectsPiecesOffTheStep) {
  EXPECT_EQ(faults_in(lettered("10", {"13"}).step(2), "1: a 10; 2: a 3"),
            "off_step 3: batch 2 holds 3 of \"a\", not a multiple of the step 2\n"
            "wrong_total 3: order \"a\": planned 13, ordered 14 once rounded up to a step");
}

TEST(Check, RejectsTooLittleAndTooMuch) {
  EXPECT_EQ(faults_in("1 x2: a 10"),
            "wrong_total 0: order \"b\": planned 0, ordered 4\n"
            "wrong_total 2: order \"a\": planned 20, ordered 16");
}

TEST(Check, RejectsALockThatChangedOrMoved) {
  const auto against_lock = [](std::string_view plan) {
    return faults_in(lettered("10", {"16", "4"}).lock(written("2: a 6, b 4")), plan);
  };
  EXPECT_EQ(against_lock("2: b 4, a 6; 7: a 10"), "");
  EXPECT_EQ(against_lock("1: a 6, b 4; 2: a 10"),
            "changed_lock 4: batch 2 is locked as 6 of \"a\" and 4 of \"b\", but the plan changes "
            "it");
  EXPECT_EQ(
      against_lock("1: a 6, b 4; 3: a 10"),
      "changed_lock 0: batch 2 is locked as 6 of \"a\" and 4 of \"b\", but the plan lacks it");
}

TEST(Check, HoldsAPlanInMemoryToLocksAndSteps) {
  const Problem problem = lettered("10", {"12"}).step(2).lock(written("1: a 4")).build();
  const auto causes = [&](Quantity first) {
    Plan plan;
    plan.add({{0, first}}, 1, 1);
    plan.add({{0, 12 - first}}, 1, 2);
    std::set<Fault::Cause> found;
    for (const Fault& fault : check(problem, plan).faults) {
      found.insert(fault.cause);
    }
    return found;
  };
  EXPECT_TRUE(causes(4).empty());
  EXPECT_EQ(causes(6), std::set{Fault::Cause::changed_lock});
  EXPECT_EQ(causes(5), (std::set{Fault::Cause::off_step, Fault::Cause::changed_lock}));
}

TEST(Check, RefusesASumThatItCannotMakeExactly) {
  EXPECT_EQ(message_from([] { return faults_in("1 x4000000000000000000: a 1e30"); }),
            "row 2, batch 1: the quantity 1000000000000000000000000000000 of \"a\" makes a sum "
            "with too many digits to check exactly; write the plan's quantities with fewer digits");
}

TEST(Check, AgreesWithAPlainCheckerOnDamagedPlans) {
  Random random(13);
  int valid = 0;
  std::set<Fault::Cause> causes;
  for (int round = 0; round < 4000; ++round) {
    const Instance instance = random_instance(random, shape_for(round));
    const Plan plan = damaged(random, instance, random_plan(random, instance));
    const CheckReport report = check(to_problem(instance), plan);
    ASSERT_EQ(report.valid(), first_fault(instance, plan).empty()) << to_text(instance);
    valid += report.valid() ? 1 : 0;
    for (const Fault& fault : report.faults) {
      causes.insert(fault.cause);
    }
  }
  EXPECT_GT(valid, 100);
  EXPECT_EQ(causes.size(), 9) << "all but those of repeats, steps and locks";
}

TEST(Check, FindsAClashInALargeBatchExactlyWhereThereIsOne) {
  Random random(14);
  int clean = 0;
  for (int round = 0; round < 1500; ++round) {
    const Instance instance = random_instance(random, {.most_orders = 60});
    std::vector<OrderIndex> batch;
    bool clash = false;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      const bool fits = std::ranges::all_of(
          batch, [&](OrderIndex other) { return instance.compatible(order, other); });
      if (fits || (round % 2 == 0 && !clash && batch.size() > 12)) {
        batch.push_back(order);
        clash = clash || !fits;
      }
    }
    const std::vector<OrderPair> found = find_clashes(instance.compatibility, batch);
    ASSERT_EQ(!found.empty(), clash) << to_text(instance);
    for (const auto [a, b] : found) {
      ASSERT_FALSE(instance.compatible(a, b));
    }
    clean += batch.size() > 12 && !clash ? 1 : 0;
  }
  EXPECT_GT(clean, 100);
}

TEST(Check, NamesEveryCause) {
  EXPECT_EQ(describe(Fault::Cause::unknown_order), "Orders that are not in the order book");
  EXPECT_EQ(describe(Fault::Cause::changed_lock), "Locked batches that are missing or changed");
}

}  // namespace
}  // namespace lotpack::test
