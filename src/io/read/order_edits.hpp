// Orders that were added, changed or cancelled by hand. The edits are laid over the rows once those
// are sorted out, so that a total below them still adds up.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <string>

#include "io/read/rows/order_rows.hpp"
#include "lotpack/settings.hpp"

namespace lotpack::io {

struct EditedRow {
  /// By column.
  std::map<std::size_t, std::string> cells;
  bool is_added = false;
  bool is_cancelled = false;
};

/// By row number. An added row has a number past those of the file.
using EditedRows = std::map<std::uint32_t, EditedRow>;

/// Puts `text` into that row, as a date or a number where the column has a workbook's own. The cell
/// views the text. Removing rows, even none, tidies the column up afterwards.
void put_typed_cell(CellColumn& cells, std::size_t row, std::string_view text);

/// The cells of `rows` view the edits afterwards. An edit of an order that the book lacks, or an
/// added one that it has, is passed over with a warning, since a newer export may have caught up.
EditedRows apply_edits(std::span<const OrderEdit> edits, OpenTable& table,
                       const OrderColumns& columns, OrderRows& rows);

}  // namespace lotpack::io
