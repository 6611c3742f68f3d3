#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <stop_token>

#include "lotpack/check.hpp"
#include "lotpack/problem.hpp"
#include "lotpack/result.hpp"
#include "lotpack/written_plan.hpp"

namespace lotpack {

/// As a time limit: run until the plan is proven optimal.
inline constexpr double kNoTimeLimit = std::numeric_limits<double>::infinity();

/// Applies when neither limit is set. About ten seconds of two cores.
inline constexpr std::int64_t kDefaultWorkLimit = 1'500'000'000;

struct SolveOptions {
  Method method = Method::automatic;
  /// Wall-clock seconds from the call. A first plan is made however short this is.
  std::optional<double> time_limit;
  /// A count of work, for runs that repeat exactly.
  std::optional<std::int64_t> work_limit;
  /// 0 for all cores. The plan does not depend on it.
  unsigned threads = 0;
  std::uint64_t seed = 0;
  /// A plan to improve on. Orders may have been added, changed or cancelled since.
  std::optional<WrittenPlan> start_from;
  /// Called on the thread that called `solve`, a few times a second. An exception from it ends
  /// the run and passes on to the caller.
  std::function<void(const Progress&)> on_progress;
  /// A request ends the run as a limit does, with the best plan so far.
  std::stop_token stop;
  /// Ends the run once the plan exceeds the bound by at most this share of it, such as 0.01.
  double gap = 0;
  /// With `start_from`: an old batch is changed only where that saves more than this, in batches or
  /// in cost. The bound stays that of a free plan.
  Rational change_cost = 0;
  /// Whether the result gets a proof of its bound. At equal work, that changes nothing else.
  bool proof = false;
};

/// Finds a plan with as few batches as the limits allow, and a bound on the fewest possible. With
/// vessels both are in cost, and where those are too few it throws InfeasibleError if that is
/// proven, and else SystemError.
/// Throws InputError if the chosen method does not apply to the problem.
Result solve(const Problem& problem, const SolveOptions& options = {});

/// A quick lower bound on the batches of any plan, from a small fixed amount of work.
BatchCount lower_bound(const Problem& problem);

struct Bounds {
  BatchCount batches = 0;
  /// With vessels.
  std::optional<Rational> cost;
};

/// The same, and on the cost, for a problem of which `plan` is a valid plan.
Bounds lower_bounds(const Problem& problem, const WrittenPlan& plan);
/// The same with the bound of `check_proof`, if there is one, in place of the quick one.
Bounds lower_bounds(const Problem& problem, const WrittenPlan& plan,
                    const std::optional<Rational>& proven);

struct ProofReport {
  /// On the cost if the problem has one, and else on the batches. Nothing if there is a fault.
  std::optional<Rational> bound;
  /// Which step fails, or that the proof is about another problem.
  std::string fault = {};
};

/// Verifies a proof, and that it is about this problem. `plan` is what `check` said of a plan:
/// where orders are left by rank, the proof must cover the plans that leave as much.
ProofReport check_proof(const Problem& problem, const CheckReport& plan, std::string_view proof);

/// The plan just as it is, with its numbers, as a result that can be written. Throws InputError if
/// it has faults, or pieces with more digits than the problem's unit.
Result evaluate(const Problem& problem, const WrittenPlan& plan, const Bounds& bounds);

/// The same plan or a smaller one, with needless pieces gone, and the quick lower bound.
/// Throws InputError if the plan has faults.
Result tidy(const Problem& problem, const WrittenPlan& plan);

/// Solves the problem, and again without each rule in turn. The limits of `options` are for all
/// runs together, and its progress is that of each in turn.
WhatIf what_if(const Problem& problem, const SolveOptions& options = {});

}  // namespace lotpack
