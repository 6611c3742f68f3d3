#pragma once

#include <cstdint>

#include "lotpack/types.hpp"

namespace lotpack {

/// The batches that `amount` fills, counting a part-filled one. `amount` is not negative.
constexpr BatchCount batches_for(Quantity amount, Quantity capacity) {
  return (amount + capacity - 1) / capacity;
}

constexpr BatchCount batches_for(Wide amount, Quantity capacity) {
  return static_cast<BatchCount>((amount + capacity - 1) / capacity);
}

/// What is left of a positive `amount` for its last batch: above 0, and at most the capacity.
constexpr Quantity remainder_of(Quantity amount, Quantity capacity) {
  return (amount - 1) % capacity + 1;
}

}  // namespace lotpack
