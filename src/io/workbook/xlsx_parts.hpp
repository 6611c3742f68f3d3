// The parts of an xlsx workbook that hold its cells (ECMA-376, SpreadsheetML).
#pragma once

#include <cstddef>

#include "io/workbook/sheet.hpp"
#include "io/workbook/xml.hpp"

namespace lotpack::io {

void read_styles(const ParsePart& parse, SheetContext& context);
void read_shared_strings(const ParsePart& parse, SheetContext& context);

/// May stop soon after `enough_rows` rows.
Sheet read_sheet(const ParsePart& parse, SheetContext& context, std::size_t enough_rows);

}  // namespace lotpack::io
