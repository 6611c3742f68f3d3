#include "io/read/column_sample.hpp"

#include <algorithm>

#include "io/columns/values.hpp"
#include "io/text/number_text.hpp"

namespace lotpack::io {

ColumnSample::ColumnSample(const OpenTable& table) : cells_(table.header.names.size()) {
  const std::vector<std::string>& names = table.header.names;
  table.rows->rewind();
  Row row;
  for (std::size_t count = 0; count < kSampleRows && table.rows->next(row);) {
    if (row.number <= table.header.row) {
      continue;
    }
    ++count;
    cells_.resize(std::max(cells_.size(), row.cells.size()));
    for (std::size_t column = row.first; column < row.cells.size(); ++column) {
      const Cell& cell = row.cells[column];
      if (!cell.empty() && !(column < names.size() && cell == Cell::of_text(names[column]))) {
        cells_[column].push_back(cell);
      }
    }
  }
}

bool ColumnSample::has_numbers(std::size_t column) const {
  return is_mostly(column, [](const Cell& cell) {
    return typed_number(cell) || read_number(cell.view()).is_number();
  });
}

}  // namespace lotpack::io
