// Rows with a quantity that are no orders: totals, averages and counts, and the numbers of pages.
#pragma once

#include "io/read/rows/row_roles.hpp"
#include "io/read/rows/survey.hpp"

namespace lotpack::io {

/// Leaves out the rows that are sure to be such, and notes those that may be.
void find_totals(const RawRows& rows, const Survey& survey, RowRoles& roles);

}  // namespace lotpack::io
