// Totals that look like orders show only by arithmetic. That is one sign, so they are planned, with
// a warning.
#pragma once

#include "io/read/rows/raw_rows.hpp"
#include "io/read/rows/row_roles.hpp"

namespace lotpack::io {

/// Warns if the whole table falls into groups that each have their sum at one end, or if the rows
/// that stand apart at the end add up to those above them.
void suspect_hidden_sums(const RawRows& rows, RowRoles& roles);

}  // namespace lotpack::io
