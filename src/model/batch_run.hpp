#pragma once

#include <vector>

#include "lotpack/plan.hpp"

namespace lotpack {

/// Identical batches that can be edited, unlike those of a Plan.
struct BatchRun {
  std::vector<Piece> pieces;
  BatchCount repeat = 1;
  BatchCount number = 0;
  /// Whether these batches are just as an earlier plan has them.
  bool original = false;
  VesselIndex vessel = 0;

  [[nodiscard]] Quantity load() const { return Batch{pieces}.load(); }
};

/// Takes the first `count` batches off `run`.
BatchRun split_off(BatchRun& run, BatchCount count);

/// Adds `gains[i]` to the total of the run's piece i, as evenly as whole units allow: the sizes of
/// a piece differ by at most 1 among the batches, and so do their loads. Appends them to `runs`.
void spread_gains(const BatchRun& run, std::span<const Quantity> gains,
                  std::vector<BatchRun>& runs);

}  // namespace lotpack
