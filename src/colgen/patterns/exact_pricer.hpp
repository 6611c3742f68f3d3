// What branch-and-price needs of a kind of problem: a family of columns that holds every pattern of
// some optimal plan, exact pricing over that family, and choices to branch on.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "bound/certificate.hpp"
#include "bound/dual_weights.hpp"
#include "colgen/patterns/pattern.hpp"
#include "util/budget.hpp"

namespace lotpack {

/// Something that a plan either does or does not do, such as putting two orders in one batch.
using Choice = std::uint64_t;

struct Decision {
  Choice choice = 0;
  bool taken = false;
};

struct PricingResult {
  /// Patterns that gain more than their members' duals.
  std::vector<Pattern> patterns;
  /// For trees, what each pattern saves in the relaxation, which need not be whole.
  std::vector<double> gains;
  /// Holds for every plan that keeps the decisions. Nothing if pricing was cut short.
  std::optional<Certificate::Cover> cover;
  /// The most that such a plan saves, and the duals behind that; for steering only.
  double estimate = 0;
  std::vector<double> duals;
  /// Empty, or what the duals prove of each order in any plan.
  ArguedWeights weights;
};

class ExactPricer {
 public:
  ExactPricer() = default;
  ExactPricer(const ExactPricer&) = delete;
  ExactPricer& operator=(const ExactPricer&) = delete;
  virtual ~ExactPricer() = default;

  /// Gives a pattern the saving that it has here. Returns false if it is not in the family.
  virtual bool adopt(Pattern& pattern) = 0;
  /// An adopted pattern's saving, plus a bonus for each choice that was taken and that it makes.
  /// Nothing if the decisions rule it out.
  virtual std::optional<double> gain(const Pattern& pattern) = 0;
  /// The bonuses that a plan earns if it keeps the decisions.
  [[nodiscard]] virtual BatchCount total_bonus() const = 0;

  /// Any duals will do. A bound is of no use unless its estimate is below `useful_below`. More
  /// effort gives a tighter bound where pricing has to cut labels.
  virtual void start(std::span<const double> duals, double useful_below, int effort) = 0;
  /// Returns nothing if the budget ran out first; another call goes on from there.
  virtual std::optional<PricingResult> price(Budget& budget) = 0;
  /// Narrows the family if it can; patterns must then be adopted again.
  virtual bool refine() = 0;

  /// Replaces the decisions. Only for instances without twins.
  virtual void decide(std::span<const Decision> decisions) = 0;
  /// Appends the undecided choices that an allowed pattern makes.
  virtual void list_choices(const Pattern& pattern, std::vector<Choice>& choices) const = 0;
  [[nodiscard]] virtual std::optional<Choice> any_undecided_choice() const = 0;
  /// The patterns that the taken choices form by themselves, adopted.
  virtual std::vector<Pattern> decided_patterns() = 0;

  /// The line of a proof whose two cases are without the choice, and with it.
  [[nodiscard]] virtual std::string cases_line(Choice choice) const = 0;
  /// As Formulation::enclosed.
  [[nodiscard]] virtual Certificate enclosed(Certificate cases) const { return cases; }
  /// Where no choice is undecided: why no plan has fewer batches than that of the decided patterns.
  /// Null if that cannot be written.
  [[nodiscard]] virtual std::shared_ptr<const Argument> settled_argument() const { return {}; }
};

}  // namespace lotpack
