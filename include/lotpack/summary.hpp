#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lotpack/check.hpp"
#include "lotpack/problem.hpp"
#include "lotpack/result.hpp"

namespace lotpack {

/// The figures that every output reports. Amounts are in the problem's unit: see Problem::format.
struct Summary {
  struct LightBatch {
    BatchCount number = 0;
    Quantity load = 0;
    /// The batch's place among the plan's entries.
    std::size_t entry = 0;
  };

  BatchCount batches = 0;
  BatchCount lower_bound = 0;
  BatchCount unconsolidated = 0;
  /// Batches fewer than with none shared.
  BatchCount saved = 0;
  /// Batches that hold more than one order.
  BatchCount shared = 0;
  BatchCount locked = 0;
  /// What the plan makes of the orders: the ordered quantity and the excess, less what is open.
  Wide planned = 0;
  /// From rounding up to a step.
  Wide excess = 0;
  /// From topping up to the minimum fill; not part of `planned`.
  Wide surplus = 0;
  /// `planned` as a share of the capacity of all batches, from 0 to 1.
  double fill = 0;
  /// What the bound says of this plan, as a sentence.
  std::string verdict;
  /// Up to five batches that are not full, lightest first.
  std::vector<LightBatch> worst_filled;
  /// The orders with an excess.
  std::vector<OrderIndex> rounded_up;
  /// The orders that are compatible with no other.
  std::vector<OrderIndex> lone;

  /// The capacity of all batches together.
  Wide room = 0;
  /// For each further capacity, the share of it that is used, from 0 to 1.
  std::vector<double> limit_fills = {};
  /// For each vessel.
  std::vector<BatchCount> vessel_batches = {};
  /// What is not planned, under a tolerance or since it is left: in all and of which orders.
  Wide open = 0;
  std::vector<Piece> open_orders = {};

  /// Repeats count. No plan with this many batches has fewer than `pieces_bound`.
  Wide pieces = 0;
  Wide pieces_bound = 0;
  /// With `prefer_together`: the values after the first, over all batches and those columns.
  std::optional<Wide> mixes = {};
  /// The batches that were done before, which are not among `batches`.
  BatchCount made = 0;

  /// The result's cost by its causes. Empty where it has none.
  std::vector<CostPart> costs = {};
  /// For each of `open_orders`.
  std::vector<OpenReason> open_reasons = {};
  /// The part of `open` that the orders lack of their least amounts, in all and for each rank.
  Wide left = 0;
  std::vector<Wide> left_by_rank = {};
  /// For each vessel, what its batches cost.
  std::vector<Rational> vessel_costs = {};
};

Summary summarise(const Problem& problem, const Result& result);

/// How full the batch is in the fullest of its capacities, from 0 to 1. For display only.
double fullest_share(const Problem& problem, const Batch& batch);

/// For each order, what the plan leaves of its quantity.
std::vector<Quantity> open_amounts(const Problem& problem, const Plan& plan);

/// Why the plan leaves each of these amounts, which are all that it leaves open.
std::vector<OpenReason> open_reasons(const Problem& problem, const Plan& plan,
                                     std::span<const Piece> open);

/// One labelled line of the summary, such as "Fill" and "97.2% of the capacity". The label is
/// empty where a list goes on from the line before.
struct SummaryLine {
  std::string label;
  std::string text;
};

/// The summary in a planner's words. Long lists are cut short. The text is not escaped.
std::vector<SummaryLine> summary_lines(const Problem& problem, const Result& result,
                                       const Summary& summary);

/// Those lines, aligned and safe for a terminal.
std::string summary_text(const Problem& problem, const Result& result);

/// Wall-clock seconds.
struct Timings {
  double read = 0;
  double solve = 0;
  double write = 0;
};

/// The object that `--json` prints, on one line that ends in a line break.
std::string summary_json(const Problem& problem, const Result& result, const Timings& seconds);

/// Every fault under its cause or, for a valid plan, how far it is from `lower_bound`, if given.
std::string check_text(const CheckReport& report, std::optional<BatchCount> lower_bound,
                       const std::optional<Rational>& cost_bound = {});
std::string check_json(const Problem& problem, const CheckReport& report,
                       std::optional<BatchCount> lower_bound,
                       const std::optional<Rational>& cost_bound = {});

/// What `lotpack what-if` prints, safe for a terminal.
std::string what_if_text(const WhatIf& answer);
/// The object that it prints with `--json`, on one line that ends in a line break.
std::string what_if_json(const WhatIf& answer);

}  // namespace lotpack
