#pragma once

#include <span>
#include <vector>

#include "model/loading/load_rules.hpp"

namespace lotpack {

struct ProblemData;

/// Sets the vessels, rates, kinds and steps of the residual instance. Locked and made batches use
/// up their vessels.
void derive_loads(ProblemData& data);

/// Gives each group's first member the rate of all its members' `amounts` together.
void set_rates_of_groups(const ProblemData& data, std::size_t limit,
                         std::span<const Quantity> amounts,
                         std::span<const std::span<const OrderIndex>> groups,
                         std::vector<Rate>& rates);

}  // namespace lotpack
