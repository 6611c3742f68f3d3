// The linear program over patterns: pack them into the demand for the most
// saving. A saving is a negative cost, each type has a row that limits it, and an order that no
// pattern takes is made alone. The three formulations over patterns build on this. With a choice of
// vessels, the master counts in batches of the dearest.
#pragma once

#include "bound/dual_weights.hpp"
#include "colgen/core/formulation.hpp"
#include "colgen/patterns/heuristic_pricer.hpp"
#include "colgen/patterns/pattern_filler.hpp"
#include "util/random.hpp"

namespace lotpack {

class PatternProgram : public Formulation {
 public:
  [[nodiscard]] const Instance& instance() const override { return types_.instance(); }
  [[nodiscard]] Master& master() override { return *master_; }
  /// With one vessel, no order saves more than one batch.
  [[nodiscard]] Cost base_cost() const override {
    return instance().is_plain() ? std::max<Cost>(0, apart_ - instance().size()) : 0;
  }
  [[nodiscard]] Cost batch_cost() const override { return dearest_; }
  void offer(const Plan& plan) override;

  /// What the master's duals say of each order. They are a guess, and prove nothing.
  [[nodiscard]] DualWeights guessed_weights() const;

 protected:
  /// All references must outlive the program. `start` is empty, or a guess at the weights.
  PatternProgram(const OrderTypes& types, MasterMethod method, const Stakes& stakes,
                 const DualWeights& start, std::uint64_t seed);

  static const Pattern& pattern_in(const MasterColumn& column) {
    return std::any_cast<const Pattern&>(column.content);
  }
  /// The column has no content yet.
  static MasterColumn column_of(const Pattern& pattern, double gain);

  /// Makes a column of a pattern that has its true saving, if that is of use.
  virtual void add(Pattern pattern) = 0;
  /// A round of heuristic pricing, once from each type that has some `left`.
  Resumable grow_patterns(HeuristicPricer& heuristic, const Demand& left, double member_charge,
                          int effort);
  /// Gives the pattern its true saving. Returns whether it saves anything and fits the demand.
  bool make_real(Pattern& pattern);
  /// The plan with these real patterns, which fit the demand together, and all else alone.
  [[nodiscard]] Plan plan_with(std::span<const Pattern> patterns) const;
  [[nodiscard]] double in_batches(Cost saving) const {
    return static_cast<double>(saving) / static_cast<double>(dearest_);
  }
  /// What a plan that saves this many batches costs beyond the base.
  [[nodiscard]] double cost_after(double saving) const {
    return (static_cast<double>(apart_ - base_cost()) - saving) * static_cast<double>(dearest_);
  }
  /// What a plan with this cost saves.
  [[nodiscard]] double saving_at(Cost cost) const { return in_batches(apart_ * dearest_ - cost); }
  /// How far the master's value lies above the cost.
  [[nodiscard]] double lead_over(Cost cost) const {
    return estimate() - static_cast<double>(cost - base_cost());
  }

  // NOLINTBEGIN(readability-identifier-naming): the formulations share these, as their own.
  const OrderTypes& types_;
  const Stakes& stakes_;
  /// Each type's room when made alone, in batches. At these duals no pattern gains.
  std::vector<double> slacks_;
  std::unique_ptr<Master> master_;
  // NOLINTEND(readability-identifier-naming)

 private:
  Random random_;
  PatternFiller filler_;
  Demand demand_;
  /// The batches with none shared, which savings are counted from.
  BatchCount apart_ = 0;
  Cost dearest_;
};

}  // namespace lotpack
