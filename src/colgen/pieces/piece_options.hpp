// The pieces that an order can have in one batch. An order that needs n batches alone either has n
// major pieces, each at least its remainder, or has more than n pieces. So its pieces count up to n
// or more, if a major one counts 1 and a minor one n / (n + 1). That is how a linear program over
// single batches learns that a cut takes a place.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

/// A piece may have any amount from `least` to `most`; none if they cross.
struct PieceOption {
  std::int64_t least = 1;
  std::int64_t most = 0;

  [[nodiscard]] bool exists() const { return least <= most; }
};

struct PieceOptions {
  static constexpr std::size_t kMajor = 0;
  static constexpr std::size_t kMinor = 1;

  struct Order {
    Quantity quantity = 0;
    /// What it needs alone; 0 if it is too small for the grid.
    BatchCount batches = 0;
    std::array<PieceOption, 2> options;
  };

  /// Amounts are rounded down to a grid, so that their products with duals fit 64 bits. A plan's
  /// amounts are a flow, so one exists on the grid too.
  explicit PieceOptions(const Instance& instance);

  Quantity capacity = 1;
  std::uint32_t places = 1;
  std::vector<Order> orders;
};

}  // namespace lotpack
