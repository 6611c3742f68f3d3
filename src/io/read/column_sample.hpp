#pragma once

#include <cstddef>
#include <vector>

#include "io/table/open_table.hpp"

namespace lotpack::io {

/// The first rows below the header, by which a column is judged before the table is read.
class ColumnSample {
 public:
  explicit ColumnSample(const OpenTable& table);

  /// Those that are not empty, and do not repeat the column's name.
  [[nodiscard]] const std::vector<Cell>& cells(std::size_t column) const { return cells_[column]; }
  /// The number of cells in the widest row, or in the header.
  [[nodiscard]] std::size_t width() const { return cells_.size(); }

  /// Whether more than half of the column's cells pass the test.
  template <typename Test>
  [[nodiscard]] bool is_mostly(std::size_t column, Test test) const {
    std::size_t passed = 0;
    for (const Cell& cell : cells_[column]) {
      passed += test(cell) ? 1 : 0;
    }
    return passed * 2 > cells_[column].size();
  }
  [[nodiscard]] bool has_numbers(std::size_t column) const;

 private:
  std::vector<std::vector<Cell>> cells_;
};

}  // namespace lotpack::io
