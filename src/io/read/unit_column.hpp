#pragma once

#include <cstddef>
#include <optional>

#include "io/read/column_sample.hpp"

namespace lotpack::io {

/// The column that gives each quantity's unit, if there is one. It shows by its values or its name,
/// wherever it stands, and does not belong to another amount.
std::optional<std::size_t> unit_column(const OpenTable& table, const ColumnSample& sample,
                                       std::size_t quantity);

}  // namespace lotpack::io
