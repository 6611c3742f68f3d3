// "Why not fewer?" A book may have thousands of components, and a planner reads a few lines. So the
// components' grounds are joined: all that are apart, then those of one class and cause, such as
// the volume of one grade, and if those are still too many, all but the largest by their cause
// alone. It takes near-linear time.
#pragma once

#include <span>
#include <vector>

#include "lotpack/problem.hpp"
#include "lotpack/result.hpp"
#include "solve/component.hpp"

namespace lotpack {

/// `result` has the bounds that came from these components. Where it has had to give those up, as
/// for ranks that are not proven, there are no reasons.
std::vector<BoundReason> reasons_for_bound(const Problem& problem,
                                           std::span<const Component> components,
                                           const Result& result);

}  // namespace lotpack
