// A table within a request or an answer: a list of rows, or a file as {"name", "text"} or
// {"name", "base64"}.
#pragma once

#include <string>
#include <string_view>

#include "call/json_span.hpp"
#include "lotpack/table.hpp"

namespace lotpack::calls {

/// `name` is for a table that has none. Throws InputError for any other shape.
Source table_from(const JsonSpan& value, const std::string& name);

/// As text where that keeps every byte.
std::string file_json(std::string_view name, std::string_view content);

}  // namespace lotpack::calls
