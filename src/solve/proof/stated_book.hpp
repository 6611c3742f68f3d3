// The first part of a proof, which states the problem. The same book and flags give the same lines.
#pragma once

#include <span>
#include <string>

#include "lotpack/check.hpp"

namespace lotpack {

/// The quotas of the plans that leave no more of any rank than the checked one.
std::vector<Quantity> quotas_like(const Problem& problem, const CheckReport& report);

/// The lines before `orders`, and those from there up to the step.
std::string proof_heading(const Problem& problem);
std::string proof_problem(const Problem& problem, std::vector<Quantity> quotas);

/// What a bound in the whole numbers of a proof means, in batches or in the problem's costs.
Rational proven_value(const Problem& problem, Wide bound);

}  // namespace lotpack
