// A Pareto set of labels, as in labelling algorithms for paths with a resource. A label says what
// value a subtree can have while it leaves at least so much room. Joining subtrees adds rooms and
// values, which is a max-plus convolution. All of it is in whole numbers, so it is exact.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "util/budget.hpp"

namespace lotpack {

struct Label {
  std::int32_t room = 0;
  std::int32_t value = 0;

  friend bool operator==(const Label&, const Label&) = default;
};

/// Rooms rise and values fall, both strictly.
using Labels = std::vector<Label>;
using LabelView = std::span<const Label>;

/// Callers keep all values, and their sums, strictly between this and its negative.
inline constexpr std::int32_t kMostValue = 1 << 29;
inline constexpr std::int32_t kNoValue = -2 * kMostValue;

/// The first label with at least `room`, or null.
const Label* label_at(LabelView labels, std::int32_t room);

/// The labels of `a` and `b` with the most value whose rooms add up to `room` or more. They exist.
std::pair<Label, Label> best_split(LabelView a, LabelView b, std::int32_t room);

/// The operations that need scratch space. No output may be an input.
class LabelAlgebra {
 public:
  /// Sums of a label from each, with `toll` taken off the room. Rooms below 0 are dropped, and
  /// those above `cap` count as `cap`.
  void combine(LabelView a, LabelView b, std::int32_t toll, std::int32_t cap, Labels& out);
  /// Raises `labels` to `other` plus `bonus`, wherever that is higher.
  void raise(Labels& labels, LabelView other, std::int32_t bonus = 0);

  /// The work done since the last call.
  Work take_work() { return std::exchange(tenths_, 0) / 10; }

 private:
  void combine_by_merging(LabelView few, LabelView many, std::int32_t toll, std::int32_t cap,
                          Labels& out);
  void scatter(LabelView few, LabelView many, std::int32_t toll, std::int32_t top);
  void sweep(LabelView few, LabelView many, std::int32_t toll, std::int32_t top);

  Labels merged_;
  Labels shifted_;
  std::vector<std::int32_t> table_;
  std::vector<std::int32_t> steps_;
  Work tenths_ = 0;
};

}  // namespace lotpack
