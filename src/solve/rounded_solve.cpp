// The amounts as rounded down are solved first, and their plan stands if it has room for the lost
// digits. It nearly always has, unless orders add up to full batches but for those digits. The
// amounts are then solved again, rounded up. The runs share the limits.
#include "solve/rounded_solve.hpp"

#include <algorithm>
#include <chrono>
#include <functional>
#include <iterator>
#include <stdexcept>
#include <utility>

#include "lotpack/check.hpp"
#include "lotpack/error.hpp"
#include "model/numbering.hpp"
#include "postsolve/final_plan.hpp"
#include "problem/check/written_batches.hpp"
#include "problem/rounding.hpp"
#include "solve/goal.hpp"
#include "solve/proof/stated_book.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

/// Of what is left of the limits.
constexpr double kShareOfRelaxedRun = 0.3;
constexpr double kShareOfFirstPlanRun = 0.75;

/// Several runs that look like one to the caller: one clock, one limit, one history.
class RunSequence {
 public:
  /// Turns a run's figures into those that hold for the given amounts.
  using Reading = std::function<Progress(Progress)>;

  explicit RunSequence(const SolveOptions& options) : options_(options) {
    if (!options_.time_limit && !options_.work_limit) {
      options_.work_limit = kDefaultWorkLimit;
    }
  }

  /// The caller's options, with this share of what is left of its limits.
  [[nodiscard]] SolveOptions options(double share) const {
    SolveOptions options = options_;
    // A limit that is not valid stays as it is, for `solve` to refuse.
    if (options.time_limit && *options.time_limit > 0) {
      options.time_limit = share * std::max(0.0, *options.time_limit - seconds());
    }
    if (options.work_limit && *options.work_limit > 0) {
      const Wide left = std::max<std::int64_t>(0, *options.work_limit - work_);
      options.work_limit = static_cast<std::int64_t>(left * static_cast<int>(100 * share) / 100);
    }
    return options;
  }

  Result run(const Problem& problem, SolveOptions options, const Reading& reading, Goal goal) {
    const auto read = [&, start = seconds()](Progress point) {
      point.seconds += start;
      return reading(point);
    };
    if (options_.on_progress) {
      options.on_progress = [&](const Progress& now) { options_.on_progress(read(now)); };
    }
    Result result = solve_until(problem, options, std::move(goal));
    std::ranges::transform(result.history, std::back_inserter(history_), read);
    work_ += result.work;
    if (result.stopped_by == StoppedBy::gap) {
      met_a_goal_ = true;
    } else if (result.stopped_by != StoppedBy::finished && options_.method == Method::automatic) {
      stopped_by_ = result.stopped_by;
    }
    return result;
  }

  /// Gives `result` the figures of all runs together.
  void close(Result& result) {
    const BatchCount batches = result.plan.batch_count();
    history_.push_back({seconds(), batches, result.lower_bound});
    BatchCount fewest = history_.front().batches;
    for (Progress& point : history_) {
      fewest = std::min(fewest, point.batches);
      point.batches = std::max(fewest, batches);
    }
    result.history = history_;
    result.stopped_by = stopped_by_;
    if (result.status() == Status::optimal) {
      result.stopped_by = StoppedBy::finished;
      result.open_components.clear();
      result.declined_components = 0;
    } else if (met_a_goal_ && is_within_gap(batches, result.lower_bound, options_.gap) &&
               (stopped_by_ == StoppedBy::finished || stopped_by_ == StoppedBy::work_limit)) {
      result.stopped_by = StoppedBy::gap;
    }
    result.work = work_;
    result.seconds = seconds();
  }

 private:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

  SolveOptions options_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::vector<Progress> history_;
  std::int64_t work_ = 0;
  /// The last limit that ended a run.
  StoppedBy stopped_by_ = StoppedBy::finished;
  bool met_a_goal_ = false;
};

/// The bound for the given amounts, and what the run that proved it says of its components.
struct Proof {
  BatchCount bound = 0;
  bool stopped_at_gap = false;
  std::vector<OpenComponent> open_components;
  OrderIndex declined_components = 0;
  std::string text;
  std::optional<Rational> certified;
  std::vector<BoundReason> reasons;
};

/// `locked` counts the batches that the run's problem left out.
Proof proof_in(const Result& run, BatchCount locked) {
  return {locked + run.lower_bound,
          run.stopped_by == StoppedBy::gap,
          run.open_components,
          run.declined_components,
          run.proof,
          run.certified_bound ? exact_sum(*run.certified_bound, locked) : std::nullopt,
          run.why_not_fewer};
}

/// Solves for the bound alone. `known` is the best plan and bound of the runs before.
Proof prove(const Problem& problem, BatchCount locked, Progress known, SolveOptions options,
            const Goal& goal, RunSequence& runs) {
  options.start_from.reset();
  if (std::exchange(options.method, Method::automatic) != Method::automatic) {
    options.work_limit = 0;
  }
  const auto reading = [&](Progress now) {
    return Progress{now.seconds, known.batches,
                    std::max(known.lower_bound, locked + now.lower_bound)};
  };
  const auto with_locked = [&](BatchCount batches, BatchCount bound) {
    return goal(locked + batches, locked + bound);
  };
  return proof_in(runs.run(problem, options, reading, with_locked), locked);
}

}  // namespace

Result solve_rounded(const Problem& problem, const SolveOptions& options) {
  RunSequence runs(options);
  const BatchCount unconsolidated = unconsolidated_as_given(problem);
  const Problem exact = taken_as_exact(problem);
  const std::optional<Problem> relaxed = relaxed_amounts(problem);
  const BatchCount locked = relaxed ? problem.locked().batch_count() : 0;
  std::optional<Proof> proof;
  if (relaxed) {
    proof = prove(*relaxed, locked, {.batches = unconsolidated}, runs.options(kShareOfRelaxedRun),
                  goal_of_gap(options.gap), runs);
  }
  const auto reading = [&](Progress now) {
    return Progress{now.seconds, now.batches, proof ? proof->bound : now.lower_bound};
  };
  const auto is_near = [&](BatchCount batches, BatchCount bound) {
    return is_within_gap(batches, proof ? proof->bound : bound, options.gap);
  };
  Result result = runs.run(exact, runs.options(kShareOfFirstPlanRun), reading, is_near);
  if (!proof) {
    proof = proof_in(result, 0);
  }

  const bool lacks_room = order_without_room(problem, result.plan).has_value();
  if (lacks_room) {
    const Problem raised = raised_amounts(problem);
    result = runs.run(raised, runs.options(1), reading, is_near);
    result.plan = without_raised_units(problem, raised, result.plan);
    if (options.start_from) {
      result.changed = count_changed(problem, *options.start_from, result.plan);
    }
  }
  // The bound was near enough to a plan for smaller amounts, but is not to this one.
  const BatchCount batches = result.plan.batch_count();
  if (proof->stopped_at_gap && !is_near(batches, proof->bound)) {
    const auto reaches_plan = [&](BatchCount /*own*/, BatchCount bound) {
      return is_within_gap(batches, bound, options.gap);
    };
    Proof longer = prove(relaxed.value_or(exact), locked, {0, batches, proof->bound},
                         runs.options(1), reaches_plan, runs);
    if (longer.bound > proof->bound) {
      proof = std::move(longer);
    }
  }
  if (proof->bound > batches || (lacks_room && !check(problem, result.plan).valid())) {
    throw std::logic_error(
        "lotpack's own result failed its check for rounded amounts; please report this fault");
  }
  result.lower_bound = proof->bound;
  result.certified_bound = proof->certified;
  // Those of a relaxed problem would name amounts that are not the user's.
  result.why_not_fewer = relaxed ? std::vector<BoundReason>() : std::move(proof->reasons);
  // A relaxed problem has no locks, so the heading must add them.
  result.proof = options.proof
                     ? proof_heading(problem) + proof->text.substr(proof->text.find("\norders") + 1)
                     : "";
  result.open_components = std::move(proof->open_components);
  result.declined_components = proof->declined_components;
  result.unconsolidated = std::max(unconsolidated, batches);
  runs.close(result);
  return result;
}

Result tidy_rounded(const Problem& problem, const WrittenPlan& plan) {
  Result result = tidy(taken_as_exact(problem), plan);
  if (order_without_room(problem, result.plan)) {
    // Tidying has used room that the lost digits need, so the plan stays as it came.
    const Plan given = batches_in_units(problem, WrittenBatches(problem, plan));
    result.plan = sorted_by_number(given);
    result.changed = 0;
    if (first_misnumbered(result.plan) || !check(problem, result.plan).valid()) {
      throw InputError(
          "the amounts have too many digits for this plan to be tidied exactly; write them with "
          "fewer, or plan again with --start-from");
    }
  }
  result.lower_bound = lower_bound(problem);
  result.why_not_fewer.clear();
  result.unconsolidated = unconsolidated_as_given(problem);
  return result;
}

}  // namespace lotpack
