#pragma once

#include "io/read/rows/row_roles.hpp"
#include "io/read/rows/survey.hpp"

namespace lotpack::io {

/// Leaves out each sum that is carried over a page break: one row with no id that ends a page, and
/// the same row again below the next page's header.
void find_carried_sums(const RawRows& rows, const Survey& survey, RowRoles& roles);

}  // namespace lotpack::io
