#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "io/table/rows.hpp"

namespace lotpack::io {

/// Both ends belong to it. Rows are counted from 1, and columns from 0.
struct CellRange {
  std::uint32_t first_row = 0;
  std::uint32_t last_row = 0;
  std::uint32_t first_column = 0;
  std::uint32_t last_column = 0;
};

/// A table that was parsed as a whole, from a sheet or from JSON. Empty cells take no room.
class Grid final : public Rows {
 public:
  struct Entry {
    Cell cell;
    std::uint32_t row = 0;
    std::uint32_t column = 0;
  };
  using Entries = std::deque<Entry>;

  /// `texts` holds what the cells view. The entries are in the order of their rows.
  explicit Grid(std::shared_ptr<const TextStore> texts, Entries entries = {});

  Entries release() && { return std::move(entries_); }

  /// The cells of a row are added together. `column` is below kMostColumns.
  void add(std::uint32_t row, std::size_t column, const Cell& cell);

  bool next(Row& row) override;
  void rewind() override { at_ = 0; }
  [[nodiscard]] std::size_t most_rows() const override { return row_count_; }

 private:
  std::shared_ptr<const TextStore> texts_;
  Entries entries_;
  std::size_t row_count_ = 0;
  std::size_t at_ = 0;
  /// The row that was last read, and the columns that it filled.
  std::vector<Cell> cells_;
  std::vector<std::uint32_t> filled_;
};

}  // namespace lotpack::io
