// The form in which plans are tidied. An order's pure batches are one pooled amount, which always
// takes the fewest batches, and mixed batches stand singly in one flat array.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

struct PooledPlan {
  /// Repacks each run of identical mixed batches into pure ones and a few single mixed ones.
  PooledPlan(const Instance& instance, const Plan& plan);

  [[nodiscard]] std::uint32_t batch_count() const {
    return static_cast<std::uint32_t>(starts.size() - 1);
  }
  [[nodiscard]] std::span<Piece> batch(std::uint32_t index) {
    return {pieces.data() + starts[index], pieces.data() + starts[index + 1]};
  }

  /// Moves the batch's pieces into their orders' pools.
  void pool_batch(std::uint32_t index);
  /// Moves the piece of each batch that has only one left into its order's pool.
  void pool_single_pieces();

  [[nodiscard]] Plan to_plan(const Instance& instance) const;

  std::vector<Quantity> pools;
  /// A piece that is gone has a quantity of zero.
  std::vector<Piece> pieces;
  std::vector<std::uint32_t> batch_of;
  std::vector<std::uint32_t> starts{0};
  /// Long runs that smallest pieces do not let us repack.
  Plan kept_runs;
};

}  // namespace lotpack
