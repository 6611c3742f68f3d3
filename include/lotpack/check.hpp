#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lotpack/problem.hpp"
#include "lotpack/written_plan.hpp"

namespace lotpack {

struct Fault {
  enum class Cause : std::uint8_t {
    unknown_order,
    repeated_order,
    empty_piece,
    bad_repeat,
    over_capacity,
    too_many_orders,
    incompatible,
    cut_whole_order,
    small_piece,
    off_step,
    wrong_total,
    changed_lock,
    over_limit,
    too_many_values,
    cut_unit,
    too_many_pieces,
    unknown_vessel,
    wrong_vessel,
    too_few_vessels,
    parted_group,
    made_number,
    too_light,
  };

  Cause cause = Cause::unknown_order;
  /// The plan's row, or 0 where no one row is at fault.
  std::uint64_t line = 0;
  /// Names the batch, the orders and the values.
  std::string message;
};

/// The cause's name in JSON, such as "over_capacity".
std::string_view to_string(Fault::Cause cause);
/// The cause as a heading, such as "Batches above the capacity".
std::string_view describe(Fault::Cause cause);

struct CheckReport {
  /// Every fault, by cause and then by row.
  std::vector<Fault> faults;
  BatchCount batches = 0;
  /// With vessels, if the plan has no fault.
  std::optional<Rational> cost = {};
  /// If the plan has no fault. Repeats count.
  Wide pieces = 0;
  /// And with `prefer_together`: the values after the first, over all batches and those columns.
  std::optional<Wide> mixes = {};
  /// Whether no vessel was given a cost, so that `cost` is the capacity of the batches.
  bool cost_is_capacity = false;
  /// `cost` by its causes.
  std::vector<CostPart> costs = {};
  /// If orders may be left and the plan has no fault: what they lack of their least amounts, how
  /// many do, and the first for each rank.
  std::optional<Rational> left = {};
  OrderIndex left_orders = 0;
  std::vector<Rational> left_by_rank = {};

  [[nodiscard]] bool valid() const { return faults.empty(); }
};

CheckReport check(const Problem& problem, const Plan& plan);
CheckReport check(const Problem& problem, const WrittenPlan& plan);

}  // namespace lotpack
