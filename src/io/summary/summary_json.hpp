#pragma once

#include "io/write/json_text.hpp"
#include "lotpack/summary.hpp"

namespace lotpack::io {

/// The members that `--json` and a plan in JSON share. None depends on the clock.
void add_summary(JsonObject& object, const Problem& problem, const Result& result);

/// `parts` are those of the plan's cost. A sum of flat costs may be a fraction, as `json_number`
/// writes it. Any other cost is a number.
std::string json_cost(const Rational& cost, std::span<const CostPart> parts);

/// Adds those that are known.
void add_costs(JsonObject& object, const std::optional<Rational>& cost,
               const std::optional<Rational>& bound, std::span<const CostPart> parts = {});

void add_left(JsonObject& object, const Rational& left, std::span<const Rational> by_rank);

}  // namespace lotpack::io
