// From the components' plans and bounds to a checked result, in the problem's own terms.
#pragma once

#include <span>
#include <string_view>

#include "lotpack/solve.hpp"
#include "solve/component.hpp"
#include "solve/tally.hpp"

namespace lotpack {

struct ProblemData;

/// What of the component's bound holds for the problem as it is stated, in the component's costs.
Cost sure_cost(const ProblemData& data, const Component& component);

/// What a plan costs at least, if it costs that much in the residual instance.
Rational stated_cost(const Problem& problem, Wide cost);

/// What every plan leaves of each rank, in the problem's unit.
std::vector<Wide> stranded_by_rank(const Problem& problem);

/// Of batches of the problem, such as the locked ones. They count as proven.
Tally tally_of(const Problem& problem, const Plan& plan);

/// Of a whole plan with what it leaves, in the cost unit and rounded up.
Wide cost_in_units(const Problem& problem, const Plan& plan);

/// Of all components and the locked batches.
Bounds stated_bounds(const Problem& problem, std::span<const Component> components);

/// Sets what the result says of the ranks, where orders are left by rank. The search has proven all
/// of them, or else those before `rank`, and that no such plan leaves less than `bound` of that
/// one, in the residual instance's unit. `checked_result` states that nothing is proven.
void state_ranks(const Problem& problem, Result& result, std::uint32_t rank, Wide bound,
                 bool are_proven);

/// `open_plan` is one of the residual instance. `previous` has the batches of an earlier plan that
/// still hold. Throws std::logic_error if the result fails its check.
Result checked_result(const Problem& problem, Plan open_plan, const Plan& previous,
                      const Bounds& bounds);

/// Throws InputError, with the first fault, unless the plan is valid. `use` is a word like
/// "tidied".
void require_valid(const Problem& problem, const WrittenPlan& plan, std::string_view use);

}  // namespace lotpack
