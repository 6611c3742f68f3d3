// Diving with limited discrepancy (Sadykov et al., 2019): generate columns, fix those with the
// largest amounts, and repeat on what is left. A column with an amount of 1,000 is fixed 1,000
// times at once, so no cost grows with the count of equal batches.
#pragma once

#include <vector>

#include "colgen/core/formulation.hpp"
#include "util/random.hpp"

namespace lotpack {

class Dive {
 public:
  struct Style {
    /// How often it may take another column than its first choice.
    int discrepancies = 0;
    /// After this many programs it takes no other choice.
    int most_steps = 0;
    /// How far chance may reorder the columns, in amounts.
    double noise = 0;
    /// The first rounding leaves this many copies of each column open, for more choice at the end.
    BatchCount held_back = 0;
    /// Whether it goes on where it can only equal the best plan.
    bool takes_ties = false;
    /// With a master that is not exact: how much a step may round up in all, as a share of the
    /// batches that are still open.
    double haste = 0;
  };

  /// `formulation` and `stakes` must outlive the dive.
  Dive(Formulation& formulation, const Stakes& stakes, PlanReceiver receiver, std::uint64_t seed)
      : formulation_(formulation), stakes_(stakes), receiver_(std::move(receiver)), random_(seed) {}

  /// Looks for plans that cost less than the best, and under an exact master leaves nothing fixed.
  Resumable run(Style style);

 private:
  Resumable descend(Cost goal, int discrepancies, std::vector<std::uint64_t> barred);
  /// For a master that is not exact. It takes no choice back, so it serves any number of orders.
  Resumable descend_roughly();
  /// What the master's solution lets the rest of the dive hope for.
  [[nodiscard]] Cost next_goal() const;
  /// The columns in use, in the sequence in which they should be fixed.
  std::vector<MasterColumn> choices(std::span<const std::uint64_t> barred);
  /// Fixes the whole part of each amount. Returns whether there was any.
  bool round_down(std::span<const MasterColumn> columns);

  Formulation& formulation_;
  const Stakes& stakes_;
  PlanReceiver receiver_;
  Random random_;
  Style style_;
  int steps_ = 0;
};

}  // namespace lotpack
