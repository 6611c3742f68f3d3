#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lotpack/problem.hpp"

namespace lotpack {

/// Each rule that keeps two orders apart, as in "due: 19 days apart, limit 7". Empty if they may
/// share a batch. Throws InputError for an unknown id.
std::vector<std::string> explain(const Problem& problem, std::string_view first,
                                 std::string_view second);

/// The orders above zero that are compatible with no other such order, by id.
std::vector<OrderIndex> lone_orders(const Problem& problem);

}  // namespace lotpack
