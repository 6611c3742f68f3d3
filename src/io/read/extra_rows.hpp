// Rows below the header that are not records: units, repeated headers, totals and closing notes.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "io/table/values.hpp"

namespace lotpack::io {

struct Quantities {
  Values read;
  /// Set if the last row is labelled as a total, but is not the sum. It is still in the body.
  std::optional<std::string> wrong_total;
};

/// Removes such rows from `body`, with warnings, and reads the quantities of the rest. `id` is a
/// column that every record fills.
Quantities remove_extra_rows(OpenTable& table, Body& body, std::size_t quantity,
                             std::optional<std::size_t> id);

}  // namespace lotpack::io
