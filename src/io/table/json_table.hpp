#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/grid.hpp"

namespace lotpack::io {

struct JsonTable {
  /// The keys, in the order of their first use. A nested key is "outer.inner".
  std::vector<std::string> names;
  std::unique_ptr<Grid> rows;
};

bool looks_like_json(std::string_view text);

/// Reads an array of objects, JSON Lines, or an object that holds such an array. Where it holds
/// several, the one under `list_key` is taken.
JsonTable read_json_table(std::string_view text, const std::string& file,
                          std::string_view list_key);

}  // namespace lotpack::io
