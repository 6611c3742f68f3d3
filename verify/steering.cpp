#include "steering.hpp"

#include <cmath>

namespace lotpack::verify {

Steering::Steering(std::size_t dimensions, const Column& first, double lowest_price)
    : rows_(dimensions + 1) {
  columns_.reserve(rows_ + 8);
  for (std::size_t row = 0; row < dimensions; ++row) {
    Column& slack = columns_.emplace_back(Column{row == 0 ? lowest_price : 0});
    slack.excess[row] = inverse_[row][row] = 1;
    inverse_[row][dimensions] = -first.excess[row];
    values_[row] = slack.value;
  }
  columns_.push_back(first);
  columns_.back().excess[dimensions] = inverse_[dimensions][dimensions] = 1;
  values_[dimensions] = first.value;
  find_duals();
}

void Steering::find_duals() {
  duals_ = {};
  for (std::size_t row = 0; row < rows_; ++row) {
    for (std::size_t at = 0; at < rows_; ++at) {
      duals_[at] += values_[row] * inverse_[row][at];
    }
  }
}

bool Steering::enter(const Column& column) {
  Row change = {};
  std::size_t leaving = rows_;
  const auto share = [&](std::size_t row) { return inverse_[row][rows_ - 1] / change[row]; };
  for (std::size_t row = 0; row < rows_; ++row) {
    for (std::size_t at = 0; at < rows_; ++at) {
      change[row] += inverse_[row][at] * column.excess[at];
    }
    leaving =
        change[row] > 1e-12 && (leaving == rows_ || share(row) < share(leaving)) ? row : leaving;
  }
  if (leaving == rows_) {
    return false;
  }
  for (std::size_t at = 0; at < rows_; ++at) {
    const double pivot = inverse_[leaving][at] / change[leaving];
    for (std::size_t row = 0; row < rows_; ++row) {
      inverse_[row][at] = row == leaving ? pivot : inverse_[row][at] - change[row] * pivot;
    }
  }
  values_[leaving] = column.value;
  find_duals();
  return true;
}

void Steering::add(Column column) {
  column.excess[rows_ - 1] = 1;
  columns_.push_back(column);
  for (std::size_t pivots = 0; pivots < 4 * rows_; ++pivots) {
    const Column* best = nullptr;
    double most = 1e-14 * std::abs(value());
    for (const Column& other : columns_) {
      double gain = other.value;
      for (std::size_t row = 0; row < rows_; ++row) {
        gain -= duals_[row] * other.excess[row];
      }
      best = gain > most ? &other : best;
      most = std::max(most, gain);
    }
    if (best == nullptr || !enter(*best)) {
      return;
    }
  }
}

}  // namespace lotpack::verify
