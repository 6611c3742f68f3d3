// Batches that are done. Their orders may have left the order book, so they are kept as written.
#pragma once

#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "lotpack/written_plan.hpp"

namespace lotpack {

struct StatedLoads;

struct MadeBatches {
  struct Run {
    BatchCount number = 0;
    BatchCount repeat = 1;
    /// As it was written.
    std::string vessel;
    /// By id.
    std::vector<std::pair<std::string, Rational>> pieces;
  };

  WrittenPlan written;
  /// By the number after each one's last.
  std::map<BatchCount, Run> runs;
  BatchCount count = 0;
  /// For each vessel. Empty if nothing was made.
  std::vector<BatchCount> uses;

  [[nodiscard]] BatchCount uses_of(VesselIndex vessel) const {
    return uses.empty() ? 0 : uses[vessel];
  }
  /// The first made batch among `repeat` numbers from `number`; 0 if there is none.
  [[nodiscard]] BatchCount first_among(BatchCount number, BatchCount repeat) const;
  /// Whether the rows, which are one batch of some plan, only list made batches again.
  [[nodiscard]] bool are_listed_by(std::span<const WrittenPlan::Row* const> rows) const;
};

/// Throws InputError for a batch without a number of its own or a known vessel.
MadeBatches read_made(WrittenPlan written, const StatedLoads& loads);

}  // namespace lotpack
