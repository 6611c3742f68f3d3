// What became of a file's rows, as every summary says it.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "lotpack/problem.hpp"

namespace lotpack::io {

/// Such as "total" or "other_table".
std::string_view row_kind_key(Origin::RowKind kind);

/// As in "4 orders, 3 totals, 1 title, 2 filtered". The header and blank rows are not counted.
std::string rows_in_words(const Origin& origin, std::size_t orders);
/// The same counts as a JSON object.
std::string rows_json(const Origin& origin, std::size_t orders);

std::string skipped_json(const Origin& origin);

}  // namespace lotpack::io
