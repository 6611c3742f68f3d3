#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lotpack/problem.hpp"
#include "lotpack/written_plan.hpp"

namespace lotpack {

struct ResolvedRow {
  const WrittenPlan::Row* row = nullptr;
  /// kNoOrder where the problem has no such order.
  OrderIndex order = kNoOrder;
};

/// The rows of one batch, of which there is at least one.
using WrittenBatch = std::span<const ResolvedRow>;

/// A written plan's rows, gathered into batches in the sequence of their first rows.
/// Those that only list made batches again are left out. The plan must outlive this.
class WrittenBatches {
 public:
  WrittenBatches(const Problem& problem, const WrittenPlan& plan);
  WrittenBatches(const WrittenBatches&) = delete;
  WrittenBatches& operator=(const WrittenBatches&) = delete;
  ~WrittenBatches() = default;

  [[nodiscard]] auto begin() const { return batches_.begin(); }
  [[nodiscard]] auto end() const { return batches_.end(); }

  /// The number of batches, repeats included. Throws InputError if it is past counting.
  [[nodiscard]] BatchCount batch_count() const;

 private:
  std::vector<ResolvedRow> rows_;
  std::vector<WrittenBatch> batches_;
};

/// The vessel of the batch's first row that names one, if the problem has it.
std::optional<VesselIndex> vessel_of(const Problem& problem, WrittenBatch batch);

/// The batches whose pieces are whole units of known orders, numbered where their labels are
/// numbers, and with their pieces in rising orders.
Plan batches_in_units(const Problem& problem, const WrittenBatches& batches);

}  // namespace lotpack
