// Rows with a word in place of an id, and a number that is no sum: counts, averages, page numbers
// and lines such as "Plant: 1000".
#pragma once

#include "io/read/rows/row_roles.hpp"
#include "io/read/rows/survey.hpp"

namespace lotpack::io {

/// Before totals are sought, since a count above a grand total would spoil its sum.
void find_statistics_at_foot(const RawRows& rows, const Survey& survey, RowRoles& roles);

/// After that, for the rows that are left.
void judge_stray_rows(const RawRows& rows, const Survey& survey, RowRoles& roles);

}  // namespace lotpack::io
