// Totals that look like orders show only by arithmetic. That is one sign, so they are named, and
// never left out.
#pragma once

#include "io/read/rows/row_roles.hpp"
#include "io/read/rows/survey.hpp"

namespace lotpack::io {

/// Notes it if the whole table is one group or several, each with its sum at one end, or if the
/// rows that stand apart at the end add up to those above them.
void suspect_hidden_sums(const RawRows& rows, const Survey& survey, RowRoles& roles);

}  // namespace lotpack::io
