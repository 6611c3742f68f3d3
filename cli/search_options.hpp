#pragma once

#include "lotpack/solve.hpp"
#include "request.hpp"

namespace lotpack::cli {

/// The method, limits, threads and seed. Throws InputError for a value that is not one.
SolveOptions search_options(const Request& request);

}  // namespace lotpack::cli
