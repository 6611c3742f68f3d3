// The formulation for branching: the family of an exact pricer, with the savings that patterns have
// there. Each round of pricing proves a bound, and prices near the duals of the best bound so far
// (Wentges, 1997). A choice that a branch has taken earns a bonus, which the bound pays back, so
// the master needs no further rows.
#pragma once

#include "colgen/patterns/exact_pricer.hpp"
#include "colgen/patterns/real_patterns.hpp"

namespace lotpack {

class RelaxedPatterns final : public PatternProgram {
 public:
  /// It starts from the columns and duals that `real` has now.
  RelaxedPatterns(const OrderTypes& types, ExactPricer& pricer, RealPatterns& real,
                  const Stakes& stakes);

  [[nodiscard]] double estimate() const override {
    return cost_after(-master_->value() - static_cast<double>(pricer_.total_bonus()));
  }
  Resumable price(int effort) override;
  [[nodiscard]] bool is_priced_out() const override;
  Resumable prove(int effort, Certificate& proof) override;
  bool tighten() override;

  void decide(std::span<const BranchDecision> decisions) override;
  std::optional<std::array<BranchDecision, 2>> branch() override;
  [[nodiscard]] std::string cases_line(const std::array<BranchDecision, 2>& sides) const override {
    return pricer_.cases_line(sides.front().subject);
  }
  [[nodiscard]] Certificate enclosed(Certificate cases) const override {
    return pricer_.enclosed(std::move(cases));
  }
  std::optional<Plan> round(Certificate& proof) override;

  /// The highest that were proven since the last call.
  ArguedWeights take_weights() { return std::exchange(weights_, {}); }

 private:
  void add(Pattern pattern) override;
  void add_adopted(Pattern pattern);
  void take(PricingResult pricing);
  /// Gives each column its gain under the decisions.
  void appraise();
  [[nodiscard]] std::optional<Choice> most_doubtful_choice() const;
  /// Whether the decisions can be narrowed until they leave one plan, whose cost then is the bound.
  [[nodiscard]] bool can_settle() const {
    return !types_.has_twins() && types_.relaxation().exact();
  }

  ExactPricer& pricer_;
  ArguedWeights weights_;
  /// Whether a node had nothing to branch on. No other node can then raise the bound.
  bool is_stuck_ = false;

  /// Of the node in hand.
  Certificate proof_;
  std::vector<double> centre_;
  double least_saving_ = std::numeric_limits<double>::infinity();
  bool has_priced_ = false;
  bool found_nothing_ = false;
};

}  // namespace lotpack
