#pragma once

#include "io/read/rows/row_roles.hpp"
#include "io/read/rows/survey.hpp"

namespace lotpack::io {

/// Rows that stand apart at the end, and all look unlike those above, may be a footer or a table
/// of totals with no header. Nothing proves that, so they are put in doubt.
void doubt_closing_rows(const RawRows& rows, const Survey& survey, RowRoles& roles);

}  // namespace lotpack::io
