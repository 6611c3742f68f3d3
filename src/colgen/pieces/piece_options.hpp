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

  /// A further capacity. Shares are rounded down.
  struct Limit {
    struct Shares {
      /// Of each option's least amount, and of each amount beyond it.
      std::array<std::int64_t, 2> least{};
      std::int64_t per_amount = 0;
    };
    std::vector<Shares> orders;
    /// No vessel's limit has more bits.
    int bits = 0;
  };

  struct Vessel {
    VesselIndex index = 0;
    Quantity capacity = 1;
    std::vector<std::int64_t> limits = {};
    /// The most of each order that it takes; negative for none. Empty in a plain instance.
    std::vector<std::int64_t> holds = {};
    /// As a share of the dearest, from 0 to 1.
    double weight = 1;
    Cost cost = 1;
    BatchCount count = kNoCount;
  };

  /// Amounts are rounded down to a grid, so that their products with duals fit 64 bits. A plan's
  /// amounts are a flow, so one exists on the grid too. Under load rules they are not, and the
  /// ranges are rounded outwards instead, so that they hold every amount between grid points.
  explicit PieceOptions(const Instance& instance);

  Quantity capacity = 1;
  std::uint32_t places = 1;
  std::vector<Order> orders;
  std::vector<Limit> limits;
  std::vector<Vessel> vessels;
  Cost dearest = 1;
  std::span<const DistinctRule> distinct;

 private:
  void add_loaded_orders(const Instance& instance);
  void add_vessels(const Instance& instance, Quantity step);
};

}  // namespace lotpack
