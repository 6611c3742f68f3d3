// Branch-and-price (Barnhart et al., 1998): the branch tree for the bound and dives for plans, in
// turns.
#pragma once

#include "colgen/core/branch_tree.hpp"
#include "colgen/core/dive.hpp"

namespace lotpack {

class BranchAndPrice {
 public:
  /// `formulation` has an exact master. It and `stakes` must outlive the search. It ends once it
  /// has nothing to branch on, and `patience` dives in a row have found no better plan.
  BranchAndPrice(Formulation& formulation, const Stakes& stakes, const PlanReceiver& receiver,
                 int patience, std::uint64_t seed)
      : BranchAndPrice(&formulation, formulation, stakes, receiver, patience, seed) {}
  /// The same where the columns that prove are a relaxation, so that dives need others. With no
  /// `proving` formulation it only dives.
  BranchAndPrice(Formulation* proving, Formulation& diving, const Stakes& stakes,
                 const PlanReceiver& receiver, int patience, std::uint64_t seed);

  /// Goes on until the budget of the stakes is spent. Returns false once it has ended.
  bool advance() { return steps_.advance(); }
  /// The tree gets this much work before the first dive.
  void delay_dives(Work work) { dive_work_ = work; }
  /// Its batches become columns before the next dive.
  void offer(Plan plan) { offered_ = std::move(plan); }
  const Certificate& proof() { return tree_.proof(); }
  [[nodiscard]] std::int64_t branchings() const { return tree_.branchings(); }

 private:
  Resumable search();
  /// Counts the work of a step, which may go over several turns.
  Resumable metered(Resumable step, Work& work) const;
  Resumable dive(int number);

  Formulation* proving_;
  Formulation& diving_;
  const Stakes& stakes_;
  BranchTree tree_;
  Dive dive_;
  int patience_;
  Work dive_work_ = 0;
  std::optional<Plan> offered_;
  Resumable steps_;
};

}  // namespace lotpack
