// The unit in which the algorithms count costs. A proof rounds its bound up to a whole cost, so the
// coarsest unit in which every cost is whole gives the best proofs.
#pragma once

#include <cstdint>
#include <vector>

#include "lotpack/rational.hpp"

namespace lotpack {

/// The largest number of which all that were added are whole multiples.
class CommonMeasure {
 public:
  void add(const Rational& amount);
  void add(const CommonMeasure& other);
  /// 0 if all were 0, or if the measure has too many digits.
  [[nodiscard]] Rational value() const { return is_lost_ ? 0 : measure_; }
  [[nodiscard]] bool is_lost() const { return is_lost_; }

 private:
  Rational measure_;
  bool is_lost_ = false;
};

/// All in the user's own terms.
struct CostSizes {
  /// Of the costs of whole batches and orders.
  CommonMeasure stated;
  /// Of what one unit of a cut order may cost.
  CommonMeasure of_cuts;
  /// Whether the best cuts may lie between units, so that no unit makes the optimum whole.
  bool has_fine_cuts = false;
  /// The most that one batch or order costs, and the least that a full batch does, if above 0.
  long double dearest = 0;
  long double cheapest = 0;
  /// The least price of one unit of distance, if any is above 0. Millions of those add up.
  long double least_per_distance = 0;
  /// About what a plan costs, and what no sensible one costs more than.
  long double usual_total = 0;
  long double most_total = 0;
};

/// Throws InputError if no unit can count both the largest and the smallest costs.
Rational choose_cost_unit(const CostSizes& sizes);

}  // namespace lotpack
