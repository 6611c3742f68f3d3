// Instances whose optimum is known by construction, at sizes beyond brute force.
#pragma once

#include <algorithm>
#include <array>

#include "model/instance.hpp"
#include "util/random.hpp"

namespace lotpack::test {

struct Planting {
  BatchCount batches = 40;
  Quantity capacity = 1000;
  std::uint32_t orders_per_batch = 4;
  /// The side of the square over which the batches lie. Partners differ by 10 or less each way.
  std::int64_t side = 40;
  bool whole = false;
  /// Whether the smallest piece of each order is the smallest that the hidden plan gives it.
  bool min_piece = false;
};

/// Hides a plan of full batches under two range rules, so the optimum is `batches`.
inline Instance planted_instance(Random& random, const Planting& planting) {
  constexpr std::int64_t kReach = 10;
  Instance instance{.capacity = planting.capacity, .orders_per_batch = planting.orders_per_batch};
  instance.compatibility.range_rules.resize(2);
  std::vector<Quantity> smallest;
  std::array<std::int64_t, 2> point{};
  for (BatchCount batch = 0; batch < planting.batches; ++batch) {
    // The last order of one batch may be the first of the next, which then lies at the same point.
    const bool chained = batch > 0 && !planting.whole && random.below(2) == 0;
    if (!chained) {
      point = {random.below(planting.side), random.below(planting.side)};
    }
    const Quantity count = std::min<Quantity>(planting.orders_per_batch, 2 + random.below(6));
    for (Quantity room = planting.capacity, left = count; left > 0; --left) {
      const auto share = static_cast<double>(room - left) / static_cast<double>(left);
      const Quantity piece =
          left == 1 ? room : 1 + static_cast<Quantity>(1.9 * random.fraction() * share);
      room -= piece;
      if (chained && left == count) {
        instance.quantities.back() += piece;
        smallest.back() = std::min(smallest.back(), piece);
        continue;
      }
      instance.quantities.push_back(piece);
      smallest.push_back(piece);
      for (const std::size_t rule : {0U, 1U}) {
        const std::int64_t low = point[rule] - random.below(kReach + 1);
        instance.compatibility.range_rules[rule].push_back({low, low + kReach});
      }
    }
  }
  if (planting.whole || planting.min_piece) {
    instance.smallest_pieces = std::move(smallest);
  }
  return instance;
}

}  // namespace lotpack::test
