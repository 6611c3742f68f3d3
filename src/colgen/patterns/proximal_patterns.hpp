// The formulation for a bound alone, on more orders than a simplex can serve. Heuristic pricing
// first shows what there is to gain. With an exact pricer, each round then proves weights.
#pragma once

#include "colgen/patterns/exact_pricer.hpp"
#include "colgen/patterns/pattern_program.hpp"

namespace lotpack {

class ProximalPatterns final : public PatternProgram {
 public:
  ProximalPatterns(const OrderTypes& types, HeuristicPricer& heuristic, const Stakes& stakes,
                   const DualWeights& start)
      : PatternProgram(types, MasterMethod::proximal, stakes, start, 0), heuristic_(heuristic) {}

  /// From now on it prices with this, which must give gains and outlive the formulation.
  void price_exactly(ExactPricer& pricer);

  [[nodiscard]] double estimate() const override { return cost_after(-master_->value()); }
  Resumable price(int effort) override;
  [[nodiscard]] bool is_priced_out() const override { return has_stalled_; }
  Resumable prove(int effort, Certificate& proof) override;

  /// In batches: less progress than this is noise.
  [[nodiscard]] double tolerance() const { return 0.03 + 1e-4 * types_.size(); }
  /// The highest that were proven since the last call.
  ArguedWeights take_weights() { return std::exchange(weights_, {}); }

 private:
  void add(Pattern pattern) override;
  bool heuristic_has_stalled();
  bool pricer_has_stalled();

  HeuristicPricer& heuristic_;
  ExactPricer* pricer_ = nullptr;
  Certificate proof_;
  ArguedWeights weights_;

  int rounds_ = 0;
  int idle_rounds_ = 0;
  bool has_stalled_ = false;
  /// The estimate that the next round must differ from.
  double mark_ = 0;
  /// What the last round proved beyond the base cost, and the most of those before it.
  double proven_ = 0;
  double most_proven_ = 0;
};

}  // namespace lotpack
