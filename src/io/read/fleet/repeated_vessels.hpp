#pragma once

#include <vector>

#include "lotpack/vessel.hpp"

namespace lotpack::io {

/// Gives each vessel a name of its own. Those that are alike in all but their counts become one,
/// with the counts added. Others that share a name become "Rigid", "Rigid (2)" and so on.
std::vector<Vessel> with_distinct_names(std::vector<Vessel> vessels);

}  // namespace lotpack::io
