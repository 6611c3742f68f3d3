// Rows with no quantity that are no orders: repeated headers, a row of units, titles, notes, and
// the header of a second table, which takes its rows with it.
#pragma once

#include <string>

#include "io/read/rows/row_roles.hpp"
#include "io/read/rows/survey.hpp"

namespace lotpack::io {

/// Returns the unit that a row of units gives the quantities, if there is one. Throws InputError
/// at a second header that has orders below it, or what cannot be told from them.
std::string find_titles(const RawRows& rows, const Survey& survey, RowRoles& roles);

}  // namespace lotpack::io
