#pragma once

#include <iosfwd>

#include "lotpack/io.hpp"

namespace lotpack {

/// Writes one HTML file that shows the plan and needs no network. As `sheets`, it opens on the load
/// sheets.
void write_report(std::ostream& out, const Problem& problem, const Result& result,
                  PlanFormat format);

}  // namespace lotpack
