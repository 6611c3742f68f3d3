// The linear program behind the master: choose amounts of columns, none negative, for the most
// gain, with each row's total at or below its limit. It is always feasible and bounded.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "util/budget.hpp"

namespace lotpack {

class PackingProgram {
 public:
  PackingProgram() = default;
  PackingProgram(const PackingProgram&) = delete;
  PackingProgram& operator=(const PackingProgram&) = delete;
  virtual ~PackingProgram() = default;

  /// `rows` is sorted, and names a row once for each unit that the column uses of it.
  virtual void add_column(double gain, std::span<const std::uint32_t> rows) = 0;
  /// `columns` is sorted. The others move up.
  virtual void remove_columns(std::span<const int> columns) = 0;
  /// A column that is not allowed is held at zero.
  virtual void change_column(std::size_t column, double gain, bool allowed) = 0;
  virtual void set_limit(std::uint32_t row, double limit) = 0;

  /// Returns false if the budget ran out first; another call goes on from there.
  virtual bool solve(Budget& budget) = 0;
  /// These two hold the last solution. Neither is trusted for a proof.
  [[nodiscard]] virtual std::span<const double> amounts() const = 0;
  [[nodiscard]] virtual double dual(std::uint32_t row) const = 0;
  /// Whether removing the column would spoil the next solve's start.
  [[nodiscard]] virtual bool leans_on(std::size_t column) const = 0;
};

/// Solved by Clp's simplex methods.
std::unique_ptr<PackingProgram> make_simplex_program(std::span<const double> limits);

}  // namespace lotpack
