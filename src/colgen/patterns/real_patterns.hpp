// The formulation for dives: patterns with their true savings, from heuristic pricing alone.
#pragma once

#include "colgen/patterns/pattern_program.hpp"

namespace lotpack {

class RealPatterns final : public PatternProgram {
 public:
  RealPatterns(const OrderTypes& types, HeuristicPricer& heuristic, const Stakes& stakes,
               const DualWeights& start, std::uint64_t seed)
      : PatternProgram(types, MasterMethod::simplex, stakes, start, seed),
        heuristic_(heuristic),
        left_(types.demand()) {}

  [[nodiscard]] double estimate() const override;
  Resumable price(int effort) override;
  /// Whether the master's solution wastes no room.
  [[nodiscard]] bool is_priced_out() const override;

  bool fix(const MasterColumn& column, BatchCount copies) override;
  [[nodiscard]] std::size_t fixed_count() const override { return fixed_.size(); }
  void keep_fixed(std::size_t count) override;
  [[nodiscard]] Plan fixed_plan() const override { return plan_with(fixed_); }
  [[nodiscard]] double waste(const MasterColumn& column) const override {
    return instance().is_plain() ? -pattern_in(column).reduced_cost(slacks_) : 0;
  }

 private:
  void add(Pattern pattern) override;

  HeuristicPricer& heuristic_;
  Demand left_;
  std::vector<Pattern> fixed_;
  Cost fixed_saving_ = 0;
};

}  // namespace lotpack
