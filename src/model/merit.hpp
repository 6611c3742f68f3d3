// The second aims, as a comparison of plans. One plan is better than another by the first of these
// in which they differ: cost, batches, changed batches, surplus, mixes, pieces, the fullest batches
// where loads should be even, and the smallest pieces.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "model/instance.hpp"

namespace lotpack {

/// The batches of an earlier plan that still hold, and should stay.
class OldBatches {
 public:
  OldBatches() = default;
  /// One of them changes only where that saves more than `price`.
  OldBatches(Plan plan, double price);

  [[nodiscard]] const Plan& plan() const { return plan_; }
  [[nodiscard]] double price() const { return price_; }
  /// For each entry of the plan, how many of its batches are old ones.
  [[nodiscard]] std::vector<BatchCount> kept_in(const Plan& plan) const;

 private:
  Plan plan_;
  double price_ = 0;
  std::unordered_map<std::uint64_t, BatchCount> counts_;
};

/// What a batch, or several, add to each aim that is a sum.
struct Merit {
  Wide cost = 0;
  BatchCount batches = 0;
  BatchCount kept = 0;
  double surplus = 0;
  /// Of the columns that should be together. At as many batches, fewer values are fewer mixes.
  Wide values = 0;
  Wide pieces = 0;

  /// `count` may be negative.
  void add(const Instance& instance, const Batch& batch, BatchCount count);
  /// Where this is one plan's less another's: below 0 if the first is better, and 0 at a tie.
  [[nodiscard]] int sign(double change_price = 0) const;
};

/// Without what it leaves or keeps.
Merit merit_of(const Instance& instance, const Plan& plan);

/// Partition crossover by all aims: each set of orders that the two plans tie together takes its
/// batches from the better one, and from `preferred` at a tie. It is no worse than either.
Plan best_of_both(const Instance& instance, const Plan& preferred, const Plan& other,
                  const OldBatches& old = {});

}  // namespace lotpack
