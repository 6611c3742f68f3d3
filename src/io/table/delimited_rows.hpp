#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "io/table/rows.hpp"
#include "io/text/decode.hpp"

namespace lotpack::io {

/// As a separator: each line is one cell.
inline constexpr char kNoSeparator = '\n';

/// The rows of CSV and its relations. `rows_before` lines of the file come before `text`.
std::unique_ptr<Rows> delimited_rows(Content text, char separator, std::string file,
                                     std::uint32_t rows_before);

}  // namespace lotpack::io
