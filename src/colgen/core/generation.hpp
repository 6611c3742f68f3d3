// The one loop of column generation (Gilmore and Gomory, 1961): solve the master, price columns at
// its duals, and repeat. It goes in phases, after each of which the duals can be verified, so a
// run that is stopped at any time still has a bound.
#pragma once

#include "colgen/core/formulation.hpp"

namespace lotpack {

enum class Purpose : std::uint8_t {
  /// As high a bound as can be had, with cuts.
  root,
  /// The same without new cuts.
  node,
  /// A solution that is good enough to round. Nothing is proven.
  dive,
};

/// Raises `proof`, and ends when more rounds would change no decision. All three must outlive it.
/// A dive hopes for a plan that costs at most `goal`.
Resumable generate_columns(Formulation& formulation, const Stakes& stakes, Purpose purpose,
                           Certificate& proof, Cost goal = 0);

/// Whether the master's solution leaves room for a plan that costs at most `cost`.
inline bool may_reach(const Formulation& formulation, Cost cost) {
  return formulation.estimate() < static_cast<double>(cost - formulation.base_cost()) +
                                      1e-4 * static_cast<double>(formulation.batch_cost());
}

}  // namespace lotpack
