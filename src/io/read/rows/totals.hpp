// Rows with a quantity that are no orders. A row is left out only on two signs: it has the shape of
// a total, and it adds up.
#pragma once

#include "io/read/rows/row_roles.hpp"
#include "io/read/rows/survey.hpp"

namespace lotpack::io {

/// Leaves out the rows that are sure to be totals, and notes those that may be.
void find_totals(const RawRows& rows, const Survey& survey, RowRoles& roles);

}  // namespace lotpack::io
