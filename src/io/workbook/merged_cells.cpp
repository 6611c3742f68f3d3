// A merged range stores its value once, in its top left cell, and shows it beside every row.
#include <algorithm>
#include <utility>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/workbook/sheet.hpp"

namespace lotpack::io {

void fill_merged_cells(Sheet& sheet, std::uint32_t header_row, std::span<const std::string> names,
                       const std::string& file) {
  const Grid::Entries& cells = sheet.cells;
  const auto from = [&](std::uint32_t row, std::uint32_t column) {
    return std::ranges::lower_bound(cells, std::pair(row, column), {},
                                    [](const auto& at) { return std::pair(at.row, at.column); });
  };
  std::erase_if(sheet.merged,
                [&](const CellRange& range) { return range.first_row <= header_row; });
  Grid::Entries copies;
  std::size_t covered = 0;
  for (const CellRange& range : sheet.merged) {
    const auto corner = from(range.first_row, range.first_column);
    if (corner == cells.end() || corner->row != range.first_row ||
        corner->column != range.first_column) {
      continue;
    }
    // Text across columns is a label, such as "Total". A number is meant for each, such as for
    // both ends of a range.
    const std::uint32_t last_column =
        holds_a_value(corner->cell) ? range.last_column : range.first_column;
    // A row with no cell of its own is only part of a taller row.
    for (auto at = corner; at != cells.end() && at->row <= range.last_row;
         at = from(at->row + 1, 0)) {
      covered += last_column - range.first_column + 1;
      if (covered > kMostCopiedCells) {
        fail({.file = file}, "merged ranges cover more than the limit of 10 million cells");
      }
      for (std::uint32_t column = range.first_column; column <= last_column; ++column) {
        if (column == range.first_column || (column < names.size() && !names[column].empty())) {
          if (corner->cell.view().size() > sheet.text_room) {
            fail({.file = file, .row = range.first_row}, kTooMuchText);
          }
          sheet.text_room -= corner->cell.view().size();
          copies.push_back({corner->cell, at->row, column});
        }
      }
    }
  }
  overlay(sheet.cells, std::move(copies));
}

}  // namespace lotpack::io
