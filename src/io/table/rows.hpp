#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>

#include "io/table/cell.hpp"

namespace lotpack::io {

/// A view of one row that is not blank. It lasts until the next is read.
struct Row {
  /// As a spreadsheet would count it.
  std::uint32_t number = 0;
  std::span<const Cell> cells;
  /// The first cell that is not empty.
  std::size_t first = 0;

  [[nodiscard]] Cell operator[](std::size_t column) const {
    return column < cells.size() ? cells[column] : Cell();
  }
};

/// The rows of a table in any format, one at a time.
class Rows {
 public:
  Rows() = default;
  Rows(const Rows&) = delete;
  Rows& operator=(const Rows&) = delete;
  virtual ~Rows() = default;

  /// Passes over blank rows. Returns false at the end.
  virtual bool next(Row& row) = 0;
  virtual void rewind() = 0;
  /// There are no more rows than this.
  [[nodiscard]] virtual std::size_t most_rows() const = 0;
};

}  // namespace lotpack::io
