// Files that are not read. Each function throws an InputError that says what such a file is.
#pragma once

#include <string>
#include <string_view>

#include "io/messages.hpp"
#include "io/table/rows.hpp"

namespace lotpack::io {

/// PDF, Parquet, other packers than gzip, and the like.
void refuse_other_formats(std::string_view bytes, const Place& place);

/// HTML and XML, which many programs export under the name .xls.
void refuse_markup(std::string_view text, const Place& place);

/// Columns of fixed width, or with an unusual separator. `lines` has each line as one cell.
void refuse_unsplit_text(Rows& lines, const std::string& file);

}  // namespace lotpack::io
