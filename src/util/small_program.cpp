#include "util/small_program.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace lotpack {

void SmallProgram::reset(std::size_t rows, std::size_t variables) {
  width_ = variables + rows;
  table_.assign(rows * width_, 0);
  limits_.assign(rows, 0);
  gains_.assign(width_, 0);
  most_.assign(width_, std::numeric_limits<double>::infinity());
  values_.assign(width_, 0);
  basis_.resize(rows);
  for (std::size_t row = 0; row < rows; ++row) {
    basis_[row] = variables + row;
    entry(row, variables + row) = 1;
  }
  steps_ = static_cast<std::int64_t>(table_.size());
}

void SmallProgram::pivot(std::size_t row, std::size_t variable) {
  double* const own = &entry(row, 0);
  const double scale = 1 / own[variable];
  std::for_each(own, own + width_, [&](double& value) { value *= scale; });
  for (std::size_t other = 0; other <= basis_.size(); ++other) {
    double* const cells = other < basis_.size() ? &entry(other, 0) : gains_.data();
    if (const double factor = cells[variable]; other != row && factor != 0) {
      for (std::size_t at = 0; at < width_; ++at) {
        cells[at] -= factor * own[at];
      }
      cells[variable] = 0;
      steps_ += static_cast<std::int64_t>(width_);
    }
  }
  basis_[row] = variable;
}

double SmallProgram::maximise() {
  constexpr double kTiny = 1e-11;
  for (std::size_t row = 0; row < basis_.size(); ++row) {
    values_[basis_[row]] = std::max(0.0, limits_[row]);
  }
  double total = 0;
  // The limit on rounds ends any cycling.
  for (std::size_t round = 0; round < 20 * width_; ++round) {
    std::size_t entering = width_;
    double steepest = kTiny;
    for (std::size_t at = 0; at < width_; ++at) {
      const bool can_move = gains_[at] > 0 ? values_[at] < most_[at] : values_[at] > 0;
      if (can_move && std::abs(gains_[at]) > steepest) {
        steepest = std::abs(gains_[at]);
        entering = at;
      }
    }
    if (entering == width_) {
      break;
    }
    const double sign = gains_[entering] > 0 ? 1 : -1;
    double length = most_[entering];
    std::size_t leaving = basis_.size();
    for (std::size_t row = 0; row < basis_.size(); ++row) {
      const double fall = sign * entry(row, entering);
      const std::size_t basic = basis_[row];
      const double room = fall > 0 ? values_[basic] : most_[basic] - values_[basic];
      if (std::abs(fall) > kTiny && room < length * std::abs(fall)) {
        length = std::max(0.0, room) / std::abs(fall);
        leaving = row;
      }
    }
    for (std::size_t row = 0; row < basis_.size(); ++row) {
      values_[basis_[row]] -= sign * entry(row, entering) * length;
    }
    total += steepest * length;
    steps_ += static_cast<std::int64_t>(2 * width_);
    if (leaving == basis_.size()) {
      values_[entering] = sign > 0 ? most_[entering] : 0;
      continue;
    }
    values_[entering] += sign * length;
    values_[basis_[leaving]] = sign * entry(leaving, entering) > 0 ? 0 : most_[basis_[leaving]];
    pivot(leaving, entering);
  }
  return total;
}

}  // namespace lotpack
