// The parts of an xlsx workbook that hold its cells (ECMA-376, SpreadsheetML).
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/grid.hpp"
#include "io/table/xml.hpp"

namespace lotpack::io {

/// What a number format says about a cell's value.
struct CellStyle {
  bool is_date = false;
  /// A format such as "000" shows 7 as 007, which matters in an id.
  std::size_t least_digits = 0;
};

/// What the sheets of a workbook share.
struct SheetContext {
  std::string file;
  std::shared_ptr<TextStore> texts = std::make_shared<TextStore>();
  std::vector<Cell> strings;
  std::vector<CellStyle> styles;
  bool dates_from_1904 = false;
};

/// Passes one part's XML to a handler.
using ParsePart = std::function<void(XmlHandler&)>;

void read_styles(const ParsePart& parse, SheetContext& context);
void read_shared_strings(const ParsePart& parse, SheetContext& context);

struct SheetCells {
  std::unique_ptr<Grid> rows;
  /// Rows with cells that a filter or the user has hidden.
  std::size_t hidden_rows = 0;
};

/// May stop soon after `enough_rows` rows.
SheetCells read_sheet(const ParsePart& parse, SheetContext& context, std::size_t enough_rows);

}  // namespace lotpack::io
