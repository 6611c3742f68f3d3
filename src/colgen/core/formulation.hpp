// What column generation needs to know of a kind of column: its rows, how to price it, how to fix
// it in a dive, and what to branch on. The loop, the dive and the branch tree know nothing else.
// A formulation that only dives, or only proves, keeps the defaults of the other part.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <string>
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

/// Gets the plans that a search finds. They may leave some orders to plan.
using PlanReceiver = std::function<void(Plan)>;

class Formulation {
 public:
  Formulation() = default;
  Formulation(const Formulation&) = delete;
  Formulation& operator=(const Formulation&) = delete;
  virtual ~Formulation() = default;

  [[nodiscard]] virtual const Instance& instance() const = 0;
  [[nodiscard]] virtual Master& master() = 0;
  /// What every plan costs at least. It is kept out of estimates, where it would drown fractions.
  [[nodiscard]] virtual Cost base_cost() const { return 0; }
  /// What the master's solution and the fixed columns cost beyond that, in the instance's costs.
  [[nodiscard]] virtual double estimate() const = 0;
  /// The cost of the dearest batch, by which progress is judged.
  [[nodiscard]] virtual Cost batch_cost() const = 0;

  /// Adds columns that are worth more than they cost. Each step of `effort`, from 0, searches a few
  /// times longer.
  virtual Resumable price(int effort) = 0;
  /// Whether pricing itself has seen that more rounds at this effort are of no use.
  [[nodiscard]] virtual bool is_priced_out() const { return false; }
  /// Prices all columns that keep the decisions, and raises `proof` to what the duals then prove.
  /// Only while nothing is fixed.
  virtual Resumable prove(int /*effort*/, Certificate& /*proof*/) { co_return; }
  /// Adds cuts, or narrows the family of columns. Returns false if it cannot.
  virtual bool tighten() { return false; }
  /// Whether that is worth doing before the duals are proven.
  [[nodiscard]] virtual bool tightens_by_cuts() const { return false; }
  /// The batches of a valid plan become columns.
  virtual void offer(const Plan& plan) = 0;

  /// Takes up to `copies` of the column into the plan in hand. Returns false if none can be.
  virtual bool fix(const MasterColumn& /*column*/, BatchCount /*copies*/) { return false; }
  [[nodiscard]] virtual std::size_t fixed_count() const { return 0; }
  /// Undoes all but the first `count` fixings, and tells the master what is left to plan.
  virtual void keep_fixed(std::size_t /*count*/) {}
  /// The fixed batches. They leave of each order what can still be planned by its rules.
  [[nodiscard]] virtual Plan fixed_plan() const { return {}; }
  /// The share of the column's batches that stays empty.
  [[nodiscard]] virtual double waste(const MasterColumn& /*column*/) const { return 0; }

  /// Replaces the decisions.
  virtual void decide(std::span<const BranchDecision> /*decisions*/) {}
  /// Two decisions of which every plan keeps one, and the master's solution neither. The second is
  /// tried first. Nothing if there are none.
  virtual std::optional<std::array<BranchDecision, 2>> branch() { return std::nullopt; }
  /// The line of the verifier's step whose two cases these are, in this sequence. Empty if it has
  /// no such step.
  [[nodiscard]] virtual std::string cases_line(
      const std::array<BranchDecision, 2>& /*sides*/) const {
    return {};
  }
  /// The certificate of a whole tree, from that of its cases. They may lie within a step of its
  /// own.
  [[nodiscard]] virtual Certificate enclosed(Certificate cases) const { return cases; }
  /// Decisions that lead a dive to a plan like the master's solution. Empty while more branching
  /// must come first.
  virtual std::vector<BranchDecision> guide() { return {}; }
  /// A plan made of the master's solution, where one comes cheaply. If the decisions leave no other
  /// choice, it is the best that keeps them, and `proof` rises to its cost.
  virtual std::optional<Plan> round(Certificate& /*proof*/) { return std::nullopt; }
};

}  // namespace lotpack
