// The algorithms plan each group of --together as one whole order, so every search and bound keeps
// the rule without knowing of it. A group's first member, its leader, gets the amounts and the
// rules of all. The others keep their indices, with nothing left to plan.
#pragma once

#include <span>

#include "model/instance.hpp"

namespace lotpack {

struct ProblemData;

/// Makes the members of groups whole in the residual instance, and sets the contracted one.
void derive_contracted(ProblemData& data);

/// `apart` is the residual instance, perhaps with other amounts, in which the members are whole.
Instance with_groups_joined(const ProblemData& data, const Instance& apart);

/// A partial plan for such an instance, as one for `joined`. A group that it holds only in part
/// goes to one of its batches if there is room, and is otherwise left unplanned.
Plan with_groups_joined(const ProblemData& data, const Instance& joined, const Plan& plan);

/// The way back. `amounts` are those that the members had.
Plan with_groups_parted(const ProblemData& data, std::span<const Quantity> amounts,
                        const Plan& plan);

/// A partial plan for ProblemData::residual as one for the contracted instance, and back.
Plan contracted_plan(const ProblemData& data, Plan plan);
Plan expanded_plan(const ProblemData& data, Plan plan);

}  // namespace lotpack
