#include "colgen/patterns/relaxed_patterns.hpp"

#include <algorithm>
#include <cmath>
#include <map>

namespace lotpack {

RelaxedPatterns::RelaxedPatterns(const OrderTypes& types, ExactPricer& pricer, RealPatterns& real,
                                 const Stakes& stakes)
    : PatternProgram(types, MasterMethod::simplex, stakes, {}, 0),
      pricer_(pricer),
      centre_(real.master().solved_duals().begin(), real.master().solved_duals().end()) {
  constexpr double kMostLoss = 0.1;
  for (const MasterColumn& column : real.master().columns()) {
    if (pattern_in(column).reduced_cost(centre_) > -kMostLoss) {
      add(pattern_in(column));
    }
  }
  stakes.budget->spend(60 * std::ssize(real.master().columns()));
}

void RelaxedPatterns::add(Pattern pattern) {
  if (pricer_.adopt(pattern)) {
    add_adopted(std::move(pattern));
  }
}

void RelaxedPatterns::add_adopted(Pattern pattern) {
  if (const double gain = pricer_.gain(pattern).value_or(0); gain > 0) {
    MasterColumn column = column_of(pattern, gain);
    column.content = std::move(pattern);
    master_->add(std::move(column));
  }
}

Resumable RelaxedPatterns::price(int effort) {
  constexpr double kSmoothing = 0.6;
  constexpr int kMostEffort = 3;
  found_nothing_ = true;
  for (bool smooths = effort == 0 && !centre_.empty(); effort <= kMostEffort; smooths = false) {
    std::vector<double> duals(master_->solved_duals().begin(), master_->solved_duals().end());
    for (TypeIndex type = 0; type < types_.size() && smooths; ++type) {
      duals[type] += kSmoothing * (centre_[type] - duals[type]);
    }
    pricer_.start(duals, least_saving_, effort);
    std::optional<PricingResult> pricing;
    while (!(pricing = pricer_.price(*stakes_.budget))) {
      co_await std::suspend_always{};
    }
    take(std::move(*pricing));
    found_nothing_ = master_->gainful_columns() == 0;
    if (!found_nothing_ || !smooths || proof_.bound() >= stakes_.best) {
      break;
    }
  }
  has_priced_ = true;
}

void RelaxedPatterns::take(PricingResult pricing) {
  for (Pattern& pattern : pricing.patterns) {
    stakes_.budget->spend(20 + 10 * Work{pattern.size()});
    add_adopted(std::move(pattern));
  }
  keep_higher(weights_, std::move(pricing.weights));
  if (pricing.cover && pricing.estimate < least_saving_) {
    least_saving_ = pricing.estimate;
    centre_ = std::move(pricing.duals);
    proof_.raise_to(Certificate(instance(), std::move(*pricing.cover)));
  }
  stakes_.budget->spend(100 + 5 * Work{instance().size()});
}

bool RelaxedPatterns::is_priced_out() const {
  return has_priced_ && (found_nothing_ || proof_.bound() >= stakes_.best ||
                         lead_over(proof_.bound()) < 1e-5 * static_cast<double>(batch_cost()));
}

Resumable RelaxedPatterns::prove(int /*effort*/, Certificate& proof) {
  proof.raise_to(proof_);
  has_priced_ = false;
  co_return;
}

void RelaxedPatterns::appraise() {
  master_->revise([&](MasterColumn& column) {
    const std::optional<double> gain = pricer_.gain(pattern_in(column));
    column.is_allowed = gain.has_value();
    column.cost = gain ? -*gain : column.cost;
  });
  has_priced_ = false;
  stakes_.budget->spend(10 * Work{types_.size()} + 4 * std::ssize(master_->columns()));
}

bool RelaxedPatterns::tighten() {
  if (!pricer_.refine()) {
    return false;
  }
  master_->revise(
      [&](MasterColumn& column) { pricer_.adopt(std::any_cast<Pattern&>(column.content)); });
  stakes_.budget->spend(40 * std::ssize(master_->columns()));
  appraise();
  return true;
}

void RelaxedPatterns::decide(std::span<const BranchDecision> decisions) {
  // Only the root has none, and it comes first.
  if (decisions.empty()) {
    return;
  }
  std::vector<Decision> choices;
  for (const auto& [subject, range] : decisions) {
    choices.push_back({subject, range.least > 0});
  }
  pricer_.decide(choices);
  appraise();
  for (Pattern& pattern : pricer_.decided_patterns()) {
    add_adopted(std::move(pattern));
  }
  proof_ = {};
  centre_.clear();
  least_saving_ = std::numeric_limits<double>::infinity();
}

std::optional<Choice> RelaxedPatterns::most_doubtful_choice() const {
  std::map<Choice, double> amounts;
  std::vector<Choice> choices;
  for (const MasterColumn& column : master_->columns()) {
    if (column.amount > 1e-6) {
      choices.clear();
      pricer_.list_choices(pattern_in(column), choices);
      for (const Choice choice : choices) {
        amounts[choice] += column.amount;
      }
    }
  }
  const auto best = std::ranges::min_element(
      amounts, {}, [](const auto& entry) { return std::abs(entry.second - 0.55); });
  return best == amounts.end() ? std::nullopt : std::optional(best->first);
}

std::optional<std::array<BranchDecision, 2>> RelaxedPatterns::branch() {
  std::optional<Choice> choice =
      types_.has_twins() || is_stuck_ ? std::nullopt : most_doubtful_choice();
  choice = choice || !can_settle() ? choice : pricer_.any_undecided_choice();
  if (!choice) {
    is_stuck_ = true;
    return std::nullopt;
  }
  return {{{{*choice, {0, 0}}, {*choice, {1, 1}}}}};
}

std::optional<Plan> RelaxedPatterns::round(Certificate& proof) {
  stakes_.budget->spend(40 * Work{instance().size()});
  std::vector<Pattern> packing;
  if (can_settle() && !pricer_.any_undecided_choice()) {
    packing = pricer_.decided_patterns();
    std::erase_if(packing, [&](Pattern& pattern) { return !make_real(pattern); });
    Plan plan = plan_of(types_, packing);
    const std::shared_ptr<const Argument> argument = pricer_.settled_argument();
    proof.raise_to(argument ? Certificate(Certificate::Argued{plan.batch_count(), argument})
                            : Certificate(Certificate::Exhausted{plan.batch_count()}));
    return plan;
  }
  std::vector<const MasterColumn*> used;
  for (const MasterColumn& column : master_->columns()) {
    if (column.amount > 1e-3) {
      used.push_back(&column);
    }
  }
  std::ranges::stable_sort(used, std::greater{}, &MasterColumn::amount);
  Demand left = types_.demand();
  for (const MasterColumn* column : used) {
    Pattern pattern = pattern_in(*column);
    for (double copies = make_real(pattern) ? column->amount : 0;
         copies > 1e-3 && pattern.take_from(left); --copies) {
      packing.push_back(pattern);
    }
  }
  return plan_with(packing);
}

}  // namespace lotpack
