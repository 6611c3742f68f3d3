#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "io/table/rows.hpp"

namespace lotpack::io {

/// A table that was parsed as a whole, from a sheet or from JSON. Empty cells take no room.
class Grid final : public Rows {
 public:
  /// `texts` holds what the cells view.
  explicit Grid(std::shared_ptr<const TextStore> texts) : texts_(std::move(texts)) {}

  /// The cells of a row are added together. `column` is below kMostColumns.
  void add(std::uint32_t row, std::size_t column, const Cell& cell);

  bool next(Row& row) override;
  void rewind() override { at_ = 0; }
  [[nodiscard]] std::size_t most_rows() const override { return row_count_; }

 private:
  struct Entry {
    Cell cell;
    std::uint32_t row = 0;
    std::uint32_t column = 0;
  };

  std::shared_ptr<const TextStore> texts_;
  std::deque<Entry> entries_;
  std::size_t row_count_ = 0;
  std::size_t at_ = 0;
  /// The row that was last read, and the columns that it filled.
  std::vector<Cell> cells_;
  std::vector<std::uint32_t> filled_;
};

}  // namespace lotpack::io
