#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/plan.hpp"
#include "lotpack/rational.hpp"

namespace lotpack {

enum class Method : std::uint8_t { automatic, matching, halves, set_cover, greedy, interval };
enum class Status : std::uint8_t { feasible, optimal };
enum class StoppedBy : std::uint8_t { finished, time_limit, work_limit, interrupt, gap };

/// The names that flags and JSON use: "auto", "set-cover", "time_limit" and so on.
std::string_view to_string(Method method);
std::string_view to_string(Status status);
std::string_view to_string(StoppedBy reason);

/// Throws InputError, listing the names, if `name` is none of them.
Method parse_method(std::string_view name);

/// The best plan and bound at one moment of a run.
struct Progress {
  double seconds = 0;
  BatchCount batches = 0;
  BatchCount lower_bound = 0;
  /// With vessels. For display only.
  std::optional<double> cost = {};
  std::optional<double> cost_bound = {};
};

/// Orders that are linked by chains of compatible pairs, and whose plan is not proven optimal.
struct OpenComponent {
  OrderIndex orders = 0;
  /// The first few of their ids.
  std::vector<std::string> first_ids;
  BatchCount batches = 0;
  BatchCount lower_bound = 0;
  /// The techniques that found those two. Their names may change between versions.
  std::string plan_by;
  std::string bound_by;
  /// The provers that found the component too large.
  std::vector<std::string> declined;
  /// With vessels.
  std::optional<Rational> cost = {};
  std::optional<Rational> cost_bound = {};

  friend bool operator==(const OpenComponent&, const OpenComponent&) = default;
};

/// Why some orders need so many batches, or cost so much. It holds for every plan, whatever becomes
/// of the other orders. No batch serves two reasons of one result, so they add up.
struct BoundReason {
  enum class Cause : std::uint8_t {
    /// The locked batches. All other reasons speak of what those leave.
    locked,
    /// The orders' quantity, or what they take of a further capacity.
    volume,
    /// The limit on orders in a batch.
    places,
    /// The limit on different values in a batch.
    values,
    /// Whole orders above half the capacity, and what cannot fit beside them.
    large,
    /// The orders can share with none of each other.
    apart,
    /// Several of those, or the prices alone.
    other,
  };

  Cause cause = Cause::other;
  /// A sentence for a planner. It is not escaped for HTML.
  std::string text = {};
  /// Shorter ids first, and then by their bytes.
  std::vector<OrderIndex> orders = {};
  /// No plan has these orders in fewer batches.
  BatchCount batches = 0;
  /// Where the result has a cost: none pays less for their batches and for what it leaves of them.
  std::optional<Rational> cost = {};
  /// Where the search proved more than the cause shows: up to three of the orders, on which its
  /// proof puts the highest price beyond that of their size.
  std::vector<OrderIndex> dearest = {};

  friend bool operator==(const BoundReason&, const BoundReason&) = default;
};

std::string_view to_string(BoundReason::Cause cause);

struct Result {
  /// Checked and numbered, with the locked batches in it.
  Plan plan;
  /// No plan has fewer batches.
  BatchCount lower_bound = 0;
  /// The count with no batch shared, apart from locked ones.
  BatchCount unconsolidated = 0;
  Method method = Method::automatic;
  StoppedBy stopped_by = StoppedBy::finished;
  /// A guaranteed method's own count, before tidying.
  std::optional<BatchCount> constructed;
  /// How many batches of the starting plan are not in this one, if there was one.
  std::optional<BatchCount> changed;
  /// Plan and bound over time, from the first plan to the last.
  std::vector<Progress> history;
  /// The work done, in the unit of the work limit.
  std::int64_t work = 0;
  double seconds = 0;
  /// Up to five, the largest gap first.
  std::vector<OpenComponent> open_components;
  /// How many of all open components a prover found too large.
  OrderIndex declined_components = 0;
  /// About how many batches the limit on orders per batch costs, if it was left at its default and
  /// costs some.
  std::optional<BatchCount> saved_without_order_limit;
  /// With vessels: what the plan costs, and what no plan costs less than.
  std::optional<Rational> cost;
  std::optional<Rational> cost_bound;
  /// No plan with this many batches has fewer pieces. 0 where the search proved nothing of them;
  /// Summary::pieces_bound is never below what the orders need one by one.
  BatchCount pieces_bound = 0;
  /// Where orders are left by rank: no plan that does as well on the ranks before `open_rank`
  /// leaves less of that one. It is the first that is not proven, or else the last that leaves
  /// anything. The cost bound is then one on the plans that leave no more of any rank.
  std::optional<Rational> open_bound;
  /// Counted from 0.
  std::uint32_t open_rank = 0;
  bool ranks_are_proven = true;
  /// With SolveOptions::proof: the text that `lotpack-verify` checks, and the bound that it proves,
  /// on the cost if there is one and else on the batches. That is at most the result's own.
  std::string proof = {};
  std::optional<Rational> certified_bound = {};
  /// Up to four reasons for the bound, the largest first, and then that of the locks. Empty where
  /// none can be given.
  std::vector<BoundReason> why_not_fewer = {};

  [[nodiscard]] Status status() const {
    const bool proven = cost ? cost == cost_bound : plan.batch_count() == lower_bound;
    return proven && ranks_are_proven ? Status::optimal : Status::feasible;
  }
};

/// What each rule of a problem costs.
struct WhatIf {
  struct Outcome {
    /// The rule that was dropped, in words. Empty for the problem as it is.
    std::string rule;
    BatchCount batches = 0;
    BatchCount lower_bound = 0;
    /// With vessels.
    std::optional<Rational> cost = {};
    std::optional<Rational> cost_bound = {};
    /// Where orders may be left: how much is, and the same for each rank.
    std::optional<Rational> left = {};
    std::vector<Rational> left_by_rank = {};
  };

  Outcome as_it_is;
  /// The largest saving first. None is worse than the problem as it is.
  std::vector<Outcome> without;
};

}  // namespace lotpack
