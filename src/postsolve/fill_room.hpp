#pragma once

#include "lotpack/plan.hpp"

namespace lotpack {

struct ProblemData;

/// Gives the room in a plan of the least amounts to what is still open: first to each batch's own
/// orders, and then to others. Batches below their minimum fill go first. No batch is added, none
/// changes its vessel or costs more, and no new piece is a sliver. Before all that, a batch that is
/// part of one in `previous` gets the rest back.
Plan fill_room(const ProblemData& data, const Plan& plan, const Plan& previous);

}  // namespace lotpack
