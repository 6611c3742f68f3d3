#include <algorithm>
#include <chrono>

#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "lotpack/solve.hpp"
#include "problem/rules/droppable_rules.hpp"

namespace lotpack {
namespace {

Rational size_of(const WhatIf::Outcome& outcome) { return outcome.cost.value_or(outcome.batches); }

void take_if_better(WhatIf::Outcome& outcome, const WhatIf::Outcome& found) {
  if (size_of(found) < size_of(outcome)) {
    outcome.batches = found.batches;
    outcome.cost = found.cost;
  }
}

/// The base plan holds without any rule, but its bound does not.
WhatIf::Outcome unplanned_outcome(std::string rule, const WhatIf::Outcome& base) {
  return {std::move(rule), base.batches, 0, base.cost,
          base.cost ? std::optional(Rational(0)) : std::nullopt};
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
  const auto outcome_of = [](std::string rule, const Result& result) {
    return WhatIf::Outcome{std::move(rule), result.plan.batch_count(), result.lower_bound,
                           result.cost, result.cost_bound};
  };

  const Result base = run(problem, 2);
  WhatIf answer{outcome_of("", base), {}};
  own.start_from = to_written(problem, base.plan);
  for (const DroppableRule& rule : rules) {
    if (options.stop.stop_requested() || seconds() >= options.time_limit.value_or(kNoTimeLimit)) {
      answer.without.push_back(unplanned_outcome(rule.words, answer.as_it_is));
      continue;
    }
    const Problem variant = without_rule(problem, rule);
    const Result result = run(variant, 1);
    answer.without.push_back(outcome_of(rule.words, result));
    // A better plan that keeps the rule too is no saving of that rule, and serves every variant.
    WrittenPlan plan = to_written(variant, result.plan);
    if (size_of(answer.without.back()) < size_of(answer.as_it_is) && check(problem, plan).valid()) {
      own.start_from = std::move(plan);
      const WhatIf::Outcome found = answer.without.back();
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
