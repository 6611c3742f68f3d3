// A bound by column generation over trees, with the proximal method in place of a simplex. On each
// grid, heuristic pricing shows what there is to gain, and exact pricing proves it.
#pragma once

#include <cstdint>
#include <memory>
#include <utility>

#include "colgen/hypergraph.hpp"
#include "colgen/master/proximal_program.hpp"
#include "colgen/pricing/exact_pricer.hpp"
#include "colgen/pricing/heuristic_pricer.hpp"
#include "util/resumable.hpp"

namespace lotpack {

class TreeBound {
 public:
  /// Both must outlive the bound. `types` has no twins, and `hypergraph` is complete. `start` is
  /// empty, or a guess at the best weights.
  TreeBound(const OrderTypes& types, const Hypergraph& hypergraph, DualWeights start);

  /// Goes on from where the last call stopped. `known` is a bound that was proven elsewhere, and
  /// `plan` the batches of the best plan; they only say what is worth trying.
  void run(BatchCount known, BatchCount plan, Budget& budget);

  /// Proven in whole numbers, or known.
  [[nodiscard]] BatchCount lower_bound() const { return bound_; }
  /// The highest that were proven since the last call.
  DualWeights take_weights() { return std::exchange(weights_, {}); }
  /// Whether it has stopped gaining.
  [[nodiscard]] bool finished() const { return steps_.done(); }

 private:
  Resumable generate(DualWeights start);
  Resumable price_quickly(ProximalProgram& program, HeuristicPricer& heuristic);
  Resumable price_exactly(ProximalProgram& program, ExactPricer& pricer);
  [[nodiscard]] double reach(const ProximalProgram& program) const;
  [[nodiscard]] std::unique_ptr<ExactPricer> relax(double hope) const;
  /// In batches.
  [[nodiscard]] double tolerance() const { return 0.03 + 1e-4 * types_.size(); }

  const OrderTypes& types_;
  const Hypergraph& hypergraph_;
  /// The batches with none shared, which savings are counted from.
  BatchCount apart_;
  BatchCount bound_ = 0;
  DualWeights weights_;
  /// These two are those of the current call.
  Budget* budget_ = nullptr;
  BatchCount plan_ = 0;
  Resumable steps_;
};

}  // namespace lotpack
