// How many batches an order may lie in under a limit on pieces: that limit, or what the order needs
// alone if that is more. This is worked out from the stated amounts, exactly, and apart from the
// code that prepares the solver's instance.
#pragma once

#include "lotpack/plan.hpp"

namespace lotpack {

struct ProblemData;

/// Both are for a problem that has such a limit.
bool allows_pieces(const ProblemData& data, OrderIndex order, Wide pieces);
BatchCount piece_allowance(const ProblemData& data, OrderIndex order);

}  // namespace lotpack
