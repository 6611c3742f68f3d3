// A linear program with fixed columns and growing rows: choose an amount of each column within its
// range, for the least total, with each row's columns at or above its need. A dear extra column is
// in every row, so there is always a solution.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "lotpack/types.hpp"
#include "util/budget.hpp"

namespace lotpack {

class MeteredSimplex;

class CoveringProgram {
 public:
  /// `penalty` is the cost of the extra column.
  CoveringProgram(std::size_t columns, BatchCount penalty);
  CoveringProgram(const CoveringProgram&) = delete;
  CoveringProgram& operator=(const CoveringProgram&) = delete;
  ~CoveringProgram();

  /// It counts from the next solve on.
  void add_row(std::span<const std::uint32_t> columns, BatchCount need);
  /// `rows` is sorted. The others move up.
  void remove_rows(std::span<const int> rows);
  void set_range(std::size_t column, BatchCount least, BatchCount most);

  /// May end early, at duals that promise a total above `enough`. Returns false if the budget ran
  /// out first; another call goes on from there.
  bool solve(double enough, Budget& budget);
  /// These hold the last solution. None is trusted for a proof.
  [[nodiscard]] std::span<const double> amounts() const;
  [[nodiscard]] std::span<const double> duals() const;
  [[nodiscard]] bool is_slack(std::size_t row) const;

 private:
  std::unique_ptr<MeteredSimplex> model_;
  /// Clp copies its matrix for each call that adds rows, so they go in together.
  std::vector<int> new_starts_{0};
  std::vector<int> new_columns_;
  std::vector<double> new_needs_;
};

}  // namespace lotpack
