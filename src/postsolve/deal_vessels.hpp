#pragma once

#include "lotpack/plan.hpp"

namespace lotpack {

struct ProblemData;

/// Gives each batch of a pool one of its vessels, within their counts. A batch that `previous`
/// holds too keeps its vessel, then one that shares an order with a batch there takes that one's,
/// and the rest take the vessels as they are listed. In both plans each batch's orders rise.
Plan deal_out_vessels(const ProblemData& data, const Plan& plan, const Plan& previous);

}  // namespace lotpack
