#pragma once

#include <iosfwd>

#include "lotpack/summary.hpp"

namespace lotpack {

/// Writes the JSON that the report's script draws: ReportData in assets/plan.js.
void write_report_data(std::ostream& out, const Problem& problem, const Result& result,
                       const Summary& summary);

}  // namespace lotpack
