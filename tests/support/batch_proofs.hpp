// The provers over single batches by themselves. They are told of no plan, so nothing hides an
// excess.
#pragma once

#include "colgen/batches/batch_formulation.hpp"
#include "colgen/core/branch_and_price.hpp"
#include "colgen/core/generation.hpp"

namespace lotpack::test {

struct BatchProof {
  Cost bound = 0;
  DualWeights weights;
  std::size_t cuts = 0;
};

inline BatchProof prove_by_batches(const Instance& instance, Work work = kEndlessWork,
                                   MasterMethod method = MasterMethod::proximal,
                                   Detail detail = Detail::exact) {
  Budget budget(work);
  const Stakes stakes{&budget};
  const PieceTypes types(instance, detail);
  BatchFormulation formulation(types, method, stakes, {}, 1);
  Certificate proof;
  Resumable steps = generate_columns(formulation, stakes, Purpose::root, proof);
  while (!budget.exhausted() && steps.advance()) {
  }
  return {proof.bound(), formulation.take_weights().values, formulation.cut_count()};
}

/// With no dives.
inline Cost prove_by_branching(const Instance& instance, Work work) {
  Budget budget(work);
  const Stakes stakes{&budget};
  const PieceTypes types(instance, Detail::exact);
  BatchFormulation formulation(types, MasterMethod::simplex, stakes, {}, 1);
  BranchAndPrice search(
      formulation, stakes, [](const Plan&) {}, 0, 1);
  while (!budget.exhausted() && search.advance()) {
  }
  return search.proof().bound();
}

}  // namespace lotpack::test
