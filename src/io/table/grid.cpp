#include "io/table/grid.hpp"

#include <algorithm>
#include <utility>

namespace lotpack::io {

Grid::Grid(std::shared_ptr<const TextStore> texts, Entries entries)
    : texts_(std::move(texts)), entries_(std::move(entries)) {
  std::uint32_t row = 0;
  for (const Entry& entry : entries_) {
    row_count_ += std::exchange(row, entry.row) != entry.row ? 1 : 0;
    cells_.resize(std::max<std::size_t>(cells_.size(), entry.column + 1));
  }
}

void Grid::add(std::uint32_t row, std::size_t column, const Cell& cell) {
  if (cell.empty()) {
    return;
  }
  row_count_ += entries_.empty() || entries_.back().row != row ? 1 : 0;
  entries_.push_back({cell, row, static_cast<std::uint32_t>(column)});
  cells_.resize(std::max(cells_.size(), column + 1));
}

bool Grid::next(Row& row) {
  if (at_ == entries_.size()) {
    return false;
  }
  for (const std::uint32_t column : filled_) {
    cells_[column] = Cell();
  }
  filled_.clear();
  const std::uint32_t number = entries_[at_].row;
  for (; at_ < entries_.size() && entries_[at_].row == number; ++at_) {
    cells_[entries_[at_].column] = entries_[at_].cell;
    filled_.push_back(entries_[at_].column);
  }
  const auto [first, last] = std::minmax_element(filled_.begin(), filled_.end());
  row = {number, std::span(cells_).first(*last + 1), *first};
  return true;
}

}  // namespace lotpack::io
