#pragma once

#include "lotpack/settings.hpp"
#include "lotpack/solve.hpp"

namespace lotpack {

/// The method, limits, threads and seed among `flags`. Throws InputError for a value that is not
/// one.
SolveOptions search_options(const Flags& flags);

}  // namespace lotpack
