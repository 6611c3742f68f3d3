// Where orders are left by rank, the aims are lexical: the least of the first rank, then of the
// next, and the cost last. Each is one run of the usual search, on an instance in which only that
// rank has a price, vessels are free, and earlier ranks have what they left as their quotas.
#pragma once

#include <cstdint>

#include "lotpack/problem.hpp"
#include "solve/component.hpp"
#include "solve/control.hpp"

namespace lotpack {

struct SettledRanks {
  /// For the residual instance.
  Plan plan;
  bool are_proven = true;
  /// Otherwise the first rank that is not, and the least that any plan leaves of it.
  std::uint32_t open_rank = 0;
  Wide open_bound = 0;
  StoppedBy stopped_by = StoppedBy::finished;
};

/// Settles what is left of each rank, and spares some of the control's limits for the cost. The
/// plan leaves no more than `start`, a part of a plan, does.
SettledRanks settle_ranks(const Problem& problem, const Plan& start, std::uint64_t seed,
                          Control& control);

/// The instance of the plans that leave no more of any rank than `plan` does.
Instance leaving_no_more_than(const Instance& instance, const Plan& plan);

/// Lowers the component's quotas to what its plan leaves.
void hold_quotas(Component& component);

}  // namespace lotpack
