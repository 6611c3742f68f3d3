// What column generation needs to know of a kind of column: its rows, how to price it, how to fix
// it in a dive, and what to branch on. The loop, the dive and the branch tree know nothing else.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "bound/certificate.hpp"
#include "colgen/core/master.hpp"
#include "util/resumable.hpp"

namespace lotpack {

/// What all parts of one search share. Whoever resumes the search brings it up to date first.
struct Stakes {
  Budget* budget = nullptr;
  /// A bound that was proven elsewhere, and the cost of the best plan. They only say what is worth
  /// trying.
  Cost known = 0;
  Cost best = Certificate::kNoPlan;
};

/// Holds something that a plan has a count of, such as the batches of a vessel, within a range.
struct BranchDecision {
  std::uint64_t subject = 0;
  CountRange range;
};

class Formulation {
 public:
  Formulation() = default;
  Formulation(const Formulation&) = delete;
  Formulation& operator=(const Formulation&) = delete;
  virtual ~Formulation() = default;

  [[nodiscard]] virtual const Instance& instance() const = 0;
  [[nodiscard]] virtual Master& master() = 0;
  /// What the master's solution and the fixed columns cost, in the instance's costs.
  [[nodiscard]] virtual double estimate() const = 0;
  /// The cost of the dearest batch, by which progress is judged.
  [[nodiscard]] virtual Cost batch_cost() const = 0;

  /// Adds columns that are worth more than they cost. Each step of `effort`, from 0, searches a few
  /// times longer.
  virtual Resumable price(int effort) = 0;
  /// Prices all columns that keep the decisions, and raises `proof` to what the duals then prove.
  /// Only while nothing is fixed.
  virtual Resumable prove(int effort, Certificate& proof) = 0;
  /// Adds cuts, or narrows the family of columns. Returns false if it cannot.
  virtual bool tighten() = 0;
  /// The batches of a valid plan become columns.
  virtual void offer(const Plan& plan) = 0;

  /// Takes up to `copies` of the column into the plan in hand. Returns false if none can be.
  virtual bool fix(const MasterColumn& column, BatchCount copies) = 0;
  [[nodiscard]] virtual std::size_t fixed_count() const = 0;
  /// Undoes all but the first `count` fixings, and tells the master what is left to plan.
  virtual void keep_fixed(std::size_t count) = 0;
  /// The fixed batches. They leave of each order what can still be planned by its rules.
  [[nodiscard]] virtual Plan fixed_plan() const = 0;
  /// The share of the column's batches that stays empty.
  [[nodiscard]] virtual double waste(const MasterColumn& column) const = 0;

  /// Replaces the decisions.
  virtual void decide(std::span<const BranchDecision> decisions) = 0;
  /// Two decisions of which every plan keeps one, and the master's solution neither. The second is
  /// tried first. Nothing if there are none.
  virtual std::optional<std::array<BranchDecision, 2>> branch() = 0;
  /// Where there are none: decisions that lead a dive to a plan like the master's solution.
  virtual std::vector<BranchDecision> guide() = 0;
};

}  // namespace lotpack
