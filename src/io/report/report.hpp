#pragma once

#include <iosfwd>

#include "lotpack/problem.hpp"
#include "lotpack/result.hpp"

namespace lotpack {

/// Writes one HTML file that shows the plan and needs no network.
void write_report(std::ostream& out, const Problem& problem, const Result& result);

}  // namespace lotpack
