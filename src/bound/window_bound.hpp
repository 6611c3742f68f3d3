#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "bound/certificate.hpp"

namespace lotpack {

/// Orders that lie wholly inside disjoint windows cannot share a batch, so each window needs
/// batches of its own.
struct WindowProof {
  struct Window {
    /// The class of the orders that count; 0 where the instance has no classes.
    std::uint32_t order_class = 0;
    Range range;
    /// The batches that the quantity inside fills.
    BatchCount batches = 0;
  };

  /// Disjoint within each class. Orders that share with none are in no window.
  std::vector<Window> windows;
  /// The windows' batches, and those of the orders that share with none.
  BatchCount bound = 0;
};

/// The best windows under one range rule, in O(n log n). The bound holds for every k and whatever
/// the other rules are. With no range rule, each class is one window.
WindowProof best_windows(const Instance& instance, std::size_t rule = 0);

/// The best of `best_windows` over the range rules.
Certificate window_bound(const Instance& instance);

}  // namespace lotpack
