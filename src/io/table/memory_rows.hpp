#pragma once

#include <cstddef>
#include <memory>

#include "io/table/rows.hpp"
#include "lotpack/table.hpp"

namespace lotpack::io {

std::size_t length_of(const Table::Column& column);

/// Unlike a file's, a blank row is kept: in a frame it stands for missing values.
std::unique_ptr<Rows> memory_rows(const Source& source);

}  // namespace lotpack::io
