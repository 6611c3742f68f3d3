// Which column of an order book holds the quantity. Where a wrong guess would still give a plan, as
// the weight of one case would, the planner is asked.
#pragma once

#include <cstddef>
#include <span>
#include <string>

#include "io/read/column_sample.hpp"
#include "lotpack/settings.hpp"

namespace lotpack::io {

/// Throws InputError if no column is likely, or another is as likely. `in_flags` have another use.
std::size_t quantity_column(OpenTable& table, const ColumnSample& sample,
                            const ProblemSettings& settings, std::span<const std::string> in_flags);

}  // namespace lotpack::io
