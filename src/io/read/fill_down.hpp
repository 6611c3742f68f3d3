// Reports write a value once, at the head of its group, and leave the cells below it empty.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "io/read/rows/row_roles.hpp"
#include "io/table/body.hpp"

namespace lotpack::io {

/// Gives each empty cell the value above it, or the heading of its group.
void fill_down(Body& body, const RowRoles& roles, std::size_t column);

/// Warns of those among `columns` that are written in this way. `id` is the column of ids.
void advise_filling_down(OpenTable& table, const Body& body, const RowRoles& roles,
                         std::span<const std::size_t> columns, std::optional<std::size_t> id);

}  // namespace lotpack::io
