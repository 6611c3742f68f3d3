// Turns latitudes and longitudes into a NearRule, and into the range rules that index it.
#pragma once

#include <string>
#include <vector>

#include "model/compatibility/compatibility.hpp"

namespace lotpack {

struct ProblemData;
struct Rule;

/// Throws InputError for a place that is not on the earth. Returns warnings of unlikely ones.
std::vector<std::string> judge_places(const ProblemData& data, const Rule& rule);

/// An order with an empty cell gets the place of another.
void add_near_rule(const ProblemData& data, const Rule& rule, Compatibility& compiled);

}  // namespace lotpack
