// Totals that look like orders show only by arithmetic: the whole table falls into groups, each
// with its sum at one end. That is never enough to leave a row out, but may be to refuse it.
#pragma once

#include "io/read/rows/row_roles.hpp"
#include "io/read/rows/survey.hpp"

namespace lotpack::io {

void doubt_disguised_totals(const RawRows& rows, const Survey& survey, RowRoles& roles);

}  // namespace lotpack::io
