// A front says what value can be had with at least so much room: a step function that falls as
// the room grows, stored as its corners. Joining subtrees adds rooms and values, which is a
// max-plus convolution. All of it is in whole numbers, so it is exact.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "util/budget.hpp"

namespace lotpack {

struct Corner {
  std::int32_t room = 0;
  std::int32_t value = 0;

  friend bool operator==(const Corner&, const Corner&) = default;
};

/// Rooms rise and values fall, both strictly.
using Front = std::vector<Corner>;
using FrontView = std::span<const Corner>;

/// Callers keep all values, and their sums, strictly between this and its negative.
inline constexpr std::int32_t kMostValue = 1 << 29;
inline constexpr std::int32_t kNoValue = -2 * kMostValue;

/// The first corner with at least `room`, or null.
const Corner* corner_at(FrontView front, std::int32_t room);

/// The corners of `a` and `b` with the most value whose rooms add up to `room` or more. They exist.
std::pair<Corner, Corner> best_split(FrontView a, FrontView b, std::int32_t room);

/// The operations that need scratch space. No output may be an input.
class FrontAlgebra {
 public:
  /// Sums of a corner from each, with `toll` taken off the room. Rooms below 0 are dropped, and
  /// those above `cap` count as `cap`.
  void combine(FrontView a, FrontView b, std::int32_t toll, std::int32_t cap, Front& out);
  /// Raises `front` to `other` plus `bonus`, wherever that is higher.
  void raise(Front& front, FrontView other, std::int32_t bonus = 0);

  /// The work done since the last call.
  Work take_work() { return std::exchange(tenths_, 0) / 10; }

 private:
  void combine_by_merging(FrontView few, FrontView many, std::int32_t toll, std::int32_t cap,
                          Front& out);
  void scatter(FrontView few, FrontView many, std::int32_t toll, std::int32_t top);
  void sweep(FrontView few, FrontView many, std::int32_t toll, std::int32_t top);

  Front merged_;
  Front shifted_;
  std::vector<std::int32_t> table_;
  std::vector<std::int32_t> steps_;
  Work tenths_ = 0;
};

}  // namespace lotpack
