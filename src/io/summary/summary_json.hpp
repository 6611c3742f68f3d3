#pragma once

#include "io/write/json_text.hpp"
#include "lotpack/summary.hpp"

namespace lotpack::io {

/// The members that `--json` and a plan in JSON share. None depends on the clock.
void add_summary(JsonObject& object, const Problem& problem, const Result& result);

/// Adds those that are known.
void add_costs(JsonObject& object, const std::optional<Rational>& cost,
               const std::optional<Rational>& bound);

}  // namespace lotpack::io
