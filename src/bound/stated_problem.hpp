#pragma once

#include "bound/argument.hpp"
#include "model/instance.hpp"

namespace lotpack {

/// What a proof's problem says in place of the instance's own terms.
struct ProblemTerms {
  std::vector<Quantity> quotas;
  bool has_min_loads = true;
};

/// Writes the lines of a proof that state the instance. Each of its plans is one of that problem,
/// at no more cost.
void state_problem(const Instance& instance, const ProblemTerms& terms, ProofText& text);

}  // namespace lotpack
