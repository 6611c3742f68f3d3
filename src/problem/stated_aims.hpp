// The second aims and the numbering as the user stated them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lotpack/types.hpp"

namespace lotpack {

struct ProblemData;

/// Columns are named by their places among the problem's.
struct StatedAims {
  std::vector<std::size_t> together_columns;
  /// For each of those, a number for each order's value. The empty cell is a value too.
  std::vector<std::vector<std::uint32_t>> together_values;
  bool even = false;
  std::optional<std::size_t> number_column;
  /// The place of each order's value among those of that column. Empty cells come last.
  std::vector<std::uint32_t> number_ranks;

  /// The values after the first that a batch of these orders has, over all `together_columns`.
  [[nodiscard]] std::int64_t mixes_of(std::span<const OrderIndex> orders) const;
};

/// Numbers the values of the columns.
void settle_aims(ProblemData& data);

/// Gives the residual instance its second aims.
void derive_aims(ProblemData& data);

}  // namespace lotpack
