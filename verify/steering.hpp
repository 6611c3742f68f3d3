// Suggests prices for room, by Kelley's cutting planes. This is the only floating point in the
// program, and nothing rests on it: any prices give a true bound.
#pragma once

#include "knapsack.hpp"

namespace lotpack::verify {

/// Seeks the mix of known batches that is worth most and fits, by the simplex method.
class Steering {
 public:
  /// A batch, by its value and by what it takes beyond the room, as a share of the vessel's.
  struct Column {
    double value = 0;
    std::array<double, kMostDimensions + 1> excess = {};
  };

  /// `first` fits. The price of the first dimension may go down to `lowest_price`.
  Steering(std::size_t dimensions, const Column& first, double lowest_price);

  void add(Column column);
  /// No prices give a lower bound.
  [[nodiscard]] double value() const { return duals_[rows_ - 1]; }
  [[nodiscard]] double price(std::size_t dimension) const { return duals_[dimension]; }

 private:
  using Row = std::array<double, kMostDimensions + 1>;

  void find_duals();
  bool enter(const Column& column);

  /// The last says that the shares of the batches add up to 1.
  std::size_t rows_;
  std::vector<Column> columns_;
  std::array<Row, kMostDimensions + 1> inverse_ = {};
  Row values_ = {};
  Row duals_ = {};
};

}  // namespace lotpack::verify
