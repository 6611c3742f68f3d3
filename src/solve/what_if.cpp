#include <algorithm>
#include <chrono>

#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "lotpack/solve.hpp"
#include "problem/rules/droppable_rules.hpp"

namespace lotpack {
namespace {

/// What is left of each rank comes before the cost.
auto size_of(const WhatIf::Outcome& outcome) {
  return std::pair(outcome.left_by_rank, outcome.cost.value_or(outcome.batches));
}

/// Of a valid plan, with no bounds.
WhatIf::Outcome outcome_in(const CheckReport& report) {
  return {.batches = report.batches,
          .cost = report.cost,
          .left = report.left,
          .left_by_rank = report.left_by_rank};
}

WhatIf::Outcome outcome_of(std::string rule, const Problem& problem, const Result& result) {
  WhatIf::Outcome outcome{std::move(rule), result.plan.batch_count(), result.lower_bound,
                          result.cost, result.cost_bound};
  if (problem.leaves_orders()) {
    CheckReport report = check(problem, result.plan);
    outcome.left = report.left;
    outcome.left_by_rank = std::move(report.left_by_rank);
  }
  return outcome;
}

/// A plan that leaves less of an early rank may leave more of a later one, and the bounds do not
/// hold for such a plan.
void take_if_better(WhatIf::Outcome& outcome, const WhatIf::Outcome& found) {
  if (size_of(found) >= size_of(outcome)) {
    return;
  }
  if (!std::ranges::equal(found.left_by_rank, outcome.left_by_rank, std::less_equal{})) {
    outcome.lower_bound = 0;
    outcome.cost_bound = outcome.cost ? std::optional(Rational(0)) : std::nullopt;
  }
  outcome.batches = found.batches;
  outcome.cost = found.cost;
  outcome.left = found.left;
  outcome.left_by_rank = found.left_by_rank;
}

/// The base plan holds without any rule, but its bound does not.
WhatIf::Outcome unplanned_outcome(std::string rule, WhatIf::Outcome base) {
  base.rule = std::move(rule);
  base.lower_bound = 0;
  base.cost_bound = base.cost ? std::optional(Rational(0)) : std::nullopt;
  return base;
}

}  // namespace

WhatIf what_if(const Problem& problem, const SolveOptions& options) {
  if (options.method != Method::automatic) {
    throw InputError(
        "what-if changes the rules, so no guaranteed method applies; leave out --method",
        {"method"});
  }
  const auto started = std::chrono::steady_clock::now();
  const auto seconds = [&] {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - started).count();
  };
  const std::vector<DroppableRule> rules = droppable_rules(problem);
  std::optional<std::int64_t> work_left = options.work_limit;
  if (!work_left && !options.time_limit) {
    work_left = kDefaultWorkLimit;
  }
  // Every saving is measured against the first run, which so gets two shares.
  std::int64_t shares_left = std::ssize(rules) + 2;
  SolveOptions own = options;
  const auto run = [&](const Problem& variant, std::int64_t shares) {
    const double before = seconds();
    if (options.time_limit) {
      own.time_limit = std::max(0.0, *options.time_limit - before) * static_cast<double>(shares) /
                       static_cast<double>(shares_left);
    }
    if (work_left) {
      own.work_limit = *work_left / shares_left * shares;
    }
    if (options.on_progress) {
      own.on_progress = [&options, before](Progress now) {
        now.seconds += before;
        options.on_progress(now);
      };
    }
    Result result = solve(variant, own);
    shares_left -= shares;
    if (work_left) {
      *work_left -= std::min(*work_left, result.work);
    }
    return result;
  };

  const Result base = run(problem, 2);
  WhatIf answer{outcome_of("", problem, base), {}};
  own.start_from = to_written(problem, base.plan);
  for (const DroppableRule& rule : rules) {
    if (options.stop.stop_requested() || seconds() >= options.time_limit.value_or(kNoTimeLimit)) {
      answer.without.push_back(unplanned_outcome(rule.words, answer.as_it_is));
      continue;
    }
    const Problem variant = without_rule(problem, rule);
    const Result result = run(variant, 1);
    answer.without.push_back(outcome_of(rule.words, variant, result));
    // A better plan that keeps the rule too is no saving of that rule, and serves every variant.
    if (size_of(answer.without.back()) >= size_of(answer.as_it_is)) {
      continue;
    }
    WrittenPlan plan = to_written(variant, result.plan);
    const CheckReport report = check(problem, plan);
    if (const WhatIf::Outcome found = outcome_in(report);
        report.valid() && size_of(found) < size_of(answer.as_it_is)) {
      own.start_from = std::move(plan);
      for (WhatIf::Outcome& outcome : answer.without) {
        take_if_better(outcome, found);
      }
      take_if_better(answer.as_it_is, found);
    }
  }
  std::ranges::stable_sort(answer.without, {}, size_of);
  return answer;
}

}  // namespace lotpack
