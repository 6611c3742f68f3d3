// The formats in which the table must be sought. Each sets the rows and the header.
#pragma once

#include "io/table/open_table.hpp"
#include "io/text/decode.hpp"

namespace lotpack::io {

/// Warns that nothing in the file says that its text is in `code_page`.
void note_guessed_encoding(OpenTable& table, const std::string& code_page);

/// Chooses the separator.
void open_delimited(OpenTable& table, Content text, const Wanted& wanted);

/// Whether the bytes open as those of an xlsx, ods or xls file do.
bool is_workbook(std::string_view bytes);

/// Chooses the sheet.
void open_workbook(OpenTable& table, Content bytes, const Wanted& wanted);

}  // namespace lotpack::io
