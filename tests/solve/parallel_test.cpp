// Threads, limits, progress and stopping. ThreadSanitizer runs these too.
#include <gtest/gtest.h>

#include <algorithm>
#include <future>
#include <thread>

#include "lotpack/solve.hpp"
#include "solve/control.hpp"
#include "support/instances.hpp"
#include "support/lowered_limits.hpp"

namespace lotpack::test {
namespace {

Problem hard_problem(OrderIndex count, std::uint32_t degree, std::uint32_t orders_per_batch = 2) {
  Random random(count);
  Instance instance = sparse_instance(random, count, degree);
  instance.orders_per_batch = orders_per_batch;
  return to_problem(instance);
}

void expect_threads_to_change_nothing(const Problem& problem, std::int64_t work) {
  const Result one = solve(problem, {.work_limit = work, .threads = 1});
  const Result four = solve(problem, {.work_limit = work, .threads = 4});
  EXPECT_EQ(one.plan, four.plan);
  EXPECT_EQ(one.lower_bound, four.lower_bound);
  EXPECT_EQ(one.work, four.work);
  EXPECT_EQ(one.stopped_by, StoppedBy::work_limit);
  EXPECT_LT(one.plan.batch_count(), one.history.front().batches);
}

TEST(Parallel, ThreadsChangeNothingWithEveryTechniqueAtWork) {
  expect_threads_to_change_nothing(hard_problem(300, 6), 10'000'000);
  expect_threads_to_change_nothing(hard_problem(300, 10, 3), 4'000'000);
}

TEST(Parallel, ThreadsChangeNothingWhereAComponentIsSplit) {
  expect_threads_to_change_nothing(hard_problem(17'000, 4), 8'000'000);
}

TEST(Parallel, OneComponentKeepsItsMemoryAtAnySize) {
  const Problem problem = hard_problem(300, 6);
  const SolveOptions options{.work_limit = 6'000'000};
  const Result usual = solve(problem, options);
  const LoweredLimits limits({.most_orders_in_memory = 100});
  EXPECT_EQ(solve(problem, options).plan, usual.plan);
}

TEST(Parallel, ThreadsChangeNothingWhereProversKeepNoMemory) {
  // Two components, of the odd and the even orders.
  Random random(300);
  Instance instance = sparse_instance(random, 300, 6);
  std::vector<OrderPair> pairs;
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    for (const OrderIndex other : instance.compatibility.pairs->neighbours(order)) {
      if (order < other) {
        pairs.insert(pairs.end(), {{2 * order, 2 * other}, {2 * order + 1, 2 * other + 1}});
      }
    }
  }
  instance.quantities.resize(600);
  for (OrderIndex order = 600; order-- > 0;) {
    instance.quantities[order] = instance.quantities[order / 2];
  }
  instance.compatibility.pairs = Graph(600, pairs);
  const Problem problem = to_problem(instance);
  const SolveOptions options{.work_limit = 6'000'000};
  const Result with_memory = solve(problem, options);
  const LoweredLimits limits({.most_orders_in_memory = 100});
  const Result without = solve(problem, options);
  EXPECT_NE(without.plan, with_memory.plan);
  EXPECT_LE(without.lower_bound, with_memory.plan.batch_count());
  expect_threads_to_change_nothing(problem, *options.work_limit);
}

TEST(Parallel, TwoSolvesDoNotDisturbEachOther) {
  const Problem problem = hard_problem(120, 4);
  const auto plan = [&] { return solve(problem, {.work_limit = 3'000'000}).plan; };
  std::future<Plan> other = std::async(std::launch::async, plan);
  EXPECT_EQ(plan(), other.get());
}

TEST(Parallel, TheSeedChangesTheSearch) {
  const Problem problem = hard_problem(300, 6);
  EXPECT_NE(solve(problem, {.work_limit = 500'000, .seed = 1}).plan,
            solve(problem, {.work_limit = 500'000, .seed = 2}).plan);
}

TEST(Parallel, ProgressComesOnTheCallersThreadAndMayStopTheRun) {
  for (const unsigned threads : {1U, 2U}) {
    std::stop_source stop;
    std::vector<Progress> seen;
    const auto watch = [&, caller = std::this_thread::get_id()](const Progress& now) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      seen.push_back(now);
      if (seen.size() == 3) {
        stop.request_stop();
      }
    };
    SolveOptions options{
        .time_limit = kNoTimeLimit, .on_progress = watch, .stop = stop.get_token()};
    options.threads = threads;
    const Result result = solve(hard_problem(2000, 6), options);
    EXPECT_EQ(result.stopped_by, StoppedBy::interrupt);
    EXPECT_EQ(seen.back().batches, result.plan.batch_count());
    EXPECT_TRUE(std::ranges::is_sorted(seen, std::greater{}, &Progress::batches));
    EXPECT_TRUE(std::ranges::is_sorted(seen, {}, &Progress::lower_bound));
  }
}

TEST(Parallel, AnExceptionFromProgressReachesTheCaller) {
  for (const unsigned threads : {1U, 2U}) {
    const auto fail = [calls = 0](const Progress&) mutable {
      if (++calls == 2) {
        throw std::range_error("mine");
      }
    };
    const SolveOptions options{.time_limit = kNoTimeLimit, .threads = threads, .on_progress = fail};
    EXPECT_THROW(solve(hard_problem(2000, 6), options), std::range_error);
  }
}

TEST(Parallel, OneThreadDoesItsTasksItselfAndStillHaltsAtTheTimeLimit) {
  const SolveOptions options{.time_limit = 0.02, .threads = 1};
  for (const bool counts_work : {false, true}) {
    Control control(options);
    control.for_each(2, [&, caller = std::this_thread::get_id()](std::size_t) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      Budget budget = control.budget(kEndlessWork);
      while (counts_work ? budget.spend(1) : !budget.halted()) {
      }
    });
    EXPECT_EQ(control.stop_reason(), StoppedBy::time_limit);
  }
}

TEST(Parallel, NoTimeAtAllStillGivesTheGuarantee) {
  const Problem problem = hard_problem(2000, 6);
  const Result result = solve(problem, {.time_limit = 0});
  EXPECT_EQ(result.stopped_by, StoppedBy::time_limit);
  EXPECT_LE(result.plan.batch_count(), solve(problem, {.method = Method::matching}).constructed);
}

}  // namespace
}  // namespace lotpack::test
