#pragma once

#include "io/write/json_text.hpp"
#include "lotpack/summary.hpp"

namespace lotpack::io {

/// The members that `--json` and a plan in JSON share. None depends on the clock.
void add_summary(JsonObject& object, const Problem& problem, const Result& result);

/// The rows of the order book that were left out, as an array.
std::string skipped_json(const Problem& problem);

}  // namespace lotpack::io
