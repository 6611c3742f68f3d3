// What a preview shows of how cells and rows were taken.
#pragma once

#include "io/columns/values.hpp"
#include "lotpack/io.hpp"

namespace lotpack::io {

/// No values where the column is text, or in doubt.
Values meaning_of(const ColumnView& column, Column::Kind kind);
bool has_meaning(const Values& read, std::size_t code);

/// The column's first cells as plain numbers and ISO dates. Any other stays as it is written.
std::vector<std::string> understood_cells(const ColumnView& column, std::size_t rows);

/// "dmy", "mdy" or "ymd", by which the column's dates were read. Empty if no cell shows it.
std::string date_order_of(const ColumnView& column);

/// `body` has every row below the header.
std::vector<Preview::LeftOut> rows_left_out(const Origin& origin, const Body& body,
                                            std::size_t most);

}  // namespace lotpack::io
