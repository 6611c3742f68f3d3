// Vessels with equal terms, such as a truck for each plate, are one pool to the algorithms, with
// the sum of their counts. That spares the search all plans that differ only in the names.
#pragma once

#include <vector>

#include "lotpack/plan.hpp"
#include "model/loading/load_rules.hpp"

namespace lotpack {

struct ProblemData;

/// Sets ProblemData::first_alike from the residual instance.
void find_alike_vessels(ProblemData& data);
VesselIndex first_alike(const ProblemData& data, VesselIndex vessel);
/// The first vessel of each pool.
std::vector<VesselIndex> first_of_pools(const ProblemData& data);

/// Replaces the problem's vessels by their pools.
void pool_vessels(const ProblemData& data, LoadRules& loads);
Plan in_pools(const ProblemData& data, const Plan& plan);
/// The way back, with every batch of a pool in its first vessel, whatever the count of that.
Plan in_first_vessels(const ProblemData& data, const Plan& plan);

}  // namespace lotpack
