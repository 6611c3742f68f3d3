// What the plan view draws, in the report and on the page. page/view/plan.js has its types.
#pragma once

#include <iosfwd>

#include "lotpack/problem.hpp"
#include "lotpack/result.hpp"
#include "lotpack/summary.hpp"

namespace lotpack {

/// One JSON object with no "<" in it. Without a summary, the plan may break any rule, and the view
/// says nothing of bounds.
void write_view_data(std::ostream& out, const Problem& problem, const Result& result,
                     const Summary* summary);

}  // namespace lotpack
