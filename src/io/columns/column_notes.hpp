// What a user must be told of a column, once it is known that the plan depends on it.
#pragma once

#include <cstddef>

#include "io/columns/values.hpp"

namespace lotpack::io {

/// Warns if the column is hidden, or if its number format changed its values.
void warn_of_column(OpenTable& table, std::size_t column);

/// Marks NULL and its like as absent. Warns of them, of words that may mean the same, of text that
/// is spelled nearly alike, and of `values.warning`.
void note_placeholders(OpenTable& table, const ColumnView& column, Values& values);

/// Throws InputError if a cell is merged over several rows, which would count an amount twice.
void require_unmerged(const ColumnView& column);

}  // namespace lotpack::io
