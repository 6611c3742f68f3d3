// Tiny problems under any mix of rules, against a brute force that is told the rules afresh.
#include <gtest/gtest.h>

#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "lotpack/solve.hpp"
#include "postsolve/final_plan.hpp"
#include "problem/residual.hpp"
#include "support/plans.hpp"

namespace lotpack::test {
namespace {

/// A problem that is drawn in whole steps, and stated in finer units.
struct RuleMix {
  Instance in_steps;
  Quantity step = 1;
  Quantity min_fill = 0;
  Plan locks;

  /// Each amount is stated a little off the step, where rounding brings it back.
  [[nodiscard]] Problem state(Random& random) const {
    Instance stated = in_steps;
    stated.make_plain(in_steps.capacity * step + step - 1);
    const Quantity short_piece = random.below(step);
    for (OrderIndex order = 0; order < stated.size(); ++order) {
      stated.quantities[order] = in_steps.quantities[order] * step - random.below(step);
      if (!stated.cuts_freely()) {
        stated.smallest_pieces[order] = in_steps.smallest_piece(order) == in_steps.quantities[order]
                                            ? stated.quantities[order]
                                            : in_steps.smallest_piece(order) * step - short_piece;
      }
    }
    WrittenPlan locked = to_written(to_problem(in_steps), locks);
    for (WrittenPlan::Row& row : locked.rows) {
      row.quantity = Rational(row.quantity.numerator() * step, 1);
    }
    return to_builder(stated).step(step).min_fill(min_fill).lock(locked).build();
  }

  [[nodiscard]] Optimum optimum() const {
    Instance open = in_steps;
    Quantity surplus = 0;
    for (const Batch batch : locks) {
      surplus += std::max<Quantity>(0, min_fill - batch.load() * step) * batch.repeat;
      for (const Piece& piece : batch.pieces) {
        open.quantities[piece.order] -= piece.quantity * batch.repeat;
      }
    }
    const Optimum rest = brute_force_fill(open, min_fill, step);
    return {rest.batches + locks.batch_count(), rest.surplus + surplus};
  }
};

RuleMix random_mix(Random& random, int round) {
  RuleMix mix{random_instance(random, shape_for(round))};
  mix.step = random.below(3) == 0 ? 2 + random.below(3) : 1;
  mix.min_fill = random.below(3) == 0 ? 1 + random.below(mix.in_steps.capacity * mix.step) : 0;
  if (random.below(3) == 0) {
    BatchCount number = 1;
    for (const Batch batch : random_plan(random, mix.in_steps)) {
      mix.locks.add(batch.pieces, random.below(4) == 0 ? batch.repeat : 0, number);
      number += batch.repeat;
    }
  }
  return mix;
}

TEST(RuleMixes, AgreeWithABruteForceAndAreProven) {
  Random random(21);
  for (int round = 0; round < 700 && !HasFailure(); ++round) {
    const RuleMix mix = random_mix(random, round);
    const Problem problem = mix.state(random);
    SCOPED_TRACE(to_text(mix.in_steps) + ", step " + std::to_string(mix.step) + ", fill " +
                 std::to_string(mix.min_fill) + ", locks " + to_text(problem, problem.locked()));
    const Optimum optimum = mix.optimum();
    const Result result = solve(problem);
    EXPECT_TRUE(check(problem, to_written(problem, result.plan)).valid());
    EXPECT_EQ(result.plan.batch_count(), optimum.batches);
    EXPECT_EQ(result.lower_bound, optimum.batches);
    EXPECT_EQ(total_surplus(problem, result.plan), optimum.surplus);
  }
}

TEST(RuleMixes, AreKeptByTidy) {
  Random random(22);
  for (int round = 0; round < 500 && !HasFailure(); ++round) {
    const RuleMix mix = random_mix(random, round);
    const Problem problem = mix.state(random);
    SCOPED_TRACE(to_text(mix.in_steps));
    const Instance& open = residual_instance(problem);
    const Plan plan = finish_plan(problem, random_plan(random, open));
    const Result result = tidy(problem, to_written(problem, plan));
    EXPECT_TRUE(check(problem, to_written(problem, result.plan)).valid());
    EXPECT_LE(result.plan.batch_count(), plan.batch_count());
    EXPECT_LE(total_surplus(problem, result.plan), total_surplus(problem, plan));
  }
}

TEST(RuleMixes, AnOptimumMayNeedACycle) {
  const Problem problem = lettered("10", {"9", "11"}).min_piece(4).build();
  const Result result = solve(problem);
  EXPECT_EQ(result.plan.batch_count(), 2);
  EXPECT_TRUE(result.plan.piece_count() == 4);
}

TEST(RuleMixes, AGuaranteedMethodRefusesARuleThatItCannotHonour) {
  const Problem problem = lettered("10", {"12", "12", "6"}).min_piece(4).build();
  for (const Method method :
       {Method::matching, Method::halves, Method::set_cover, Method::greedy}) {
    EXPECT_THROW(solve(problem, {.method = method}), InputError) << to_string(method);
  }
}

}  // namespace
}  // namespace lotpack::test
