// Rows with a number and no id that show by where they stand: at a page break, or below the end.
#pragma once

#include "io/read/rows/row_roles.hpp"
#include "io/read/rows/survey.hpp"

namespace lotpack::io {

/// Leaves out the numbers of pages, and each sum that is carried over a repeated header. This comes
/// before totals are sought, since these rows would spoil their sums.
void find_page_breaks(const RawRows& rows, const Survey& survey, RowRoles& roles);

/// Leaves out the notes below the last total, and warns of other rows that stand apart at the end.
void find_closing_notes(const RawRows& rows, const Survey& survey, RowRoles& roles);

}  // namespace lotpack::io
