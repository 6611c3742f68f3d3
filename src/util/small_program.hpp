// A dense simplex method with bounded variables, for programs so small that setting up Clp would
// take a hundred times as long: maximise c x, subject to A x <= b and 0 <= x <= u, with b >= 0.
// Its answers are guesses, which callers test in whole numbers.
#pragma once

#include <cstdint>
#include <vector>

namespace lotpack {

class SmallProgram {
 public:
  /// Sets all to zero.
  void reset(std::size_t rows, std::size_t variables);
  double& entry(std::size_t row, std::size_t variable) { return table_[row * width_ + variable]; }
  double& limit(std::size_t row) { return limits_[row]; }
  void set_variable(std::size_t variable, double gain, double most) {
    gains_[variable] = gain;
    most_[variable] = most;
  }

  double maximise();
  [[nodiscard]] double value(std::size_t variable) const { return values_[variable]; }
  [[nodiscard]] double dual(std::size_t row) const {
    return -gains_[width_ - limits_.size() + row];
  }
  /// The arithmetic of the last solve.
  [[nodiscard]] std::int64_t steps() const { return steps_; }

 private:
  void pivot(std::size_t row, std::size_t variable);

  /// The variables, and then a slack for each row.
  std::size_t width_ = 0;
  std::vector<double> table_;
  std::vector<double> limits_;
  std::vector<double> gains_;
  std::vector<double> most_;
  std::vector<double> values_;
  std::vector<std::size_t> basis_;
  std::int64_t steps_ = 0;
};

}  // namespace lotpack
