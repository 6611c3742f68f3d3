#include "colgen/pattern_branching.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

namespace lotpack {
namespace {

constexpr double kNoEstimate = std::numeric_limits<double>::infinity();

}  // namespace

PatternBranching::PatternBranching(const OrderTypes& types, ExactPricer& pricer, PatternPool& pool,
                                   std::vector<double> duals, BatchCount most_saving)
    : types_(&types),
      pricer_(&pricer),
      pool_(&pool),
      master_(types.demand()),
      most_saving_(most_saving),
      centre_(std::move(duals)),
      best_estimate_(kNoEstimate) {}

void PatternBranching::offer_most_saving(BatchCount most_saving) {
  if (most_saving >= most_saving_) {
    return;
  }
  most_saving_ = most_saving;
  // The closed nodes were closed against the old bound.
  moved_ = moved_ || !decisions_.empty();
  decisions_.clear();
  levels_.clear();
}

void PatternBranching::step(Budget& budget) {
  if (!std::exchange(started_, true)) {
    take_from_pool(budget);
  } else if (std::exchange(moved_, false)) {
    enter_node(budget);
  } else if (pricing_) {
    if (std::optional<PricingResult> pricing = pricer_->price(budget)) {
      pricing_ = false;
      after_pricing(std::move(*pricing), budget);
    }
  } else if (master_.solve(budget)) {
    after_solve(budget);
  }
}

void PatternBranching::take_from_pool(Budget& budget) {
  for (const std::vector<Pattern>* patterns : {&pool_->best(), &pool_->patterns()}) {
    for (Pattern pattern : *patterns) {
      if ((patterns == &pool_->best() || pattern.reduced_cost(centre_) > -0.1) &&
          pricer_->adopt(pattern)) {
        add(std::move(pattern));
      }
    }
    budget.spend(60 * std::ssize(*patterns));
  }
}

/// Returns whether the pattern is new, and would improve the last solution.
bool PatternBranching::add(Pattern pattern) {
  const std::optional<double> gain = pricer_->gain(pattern);
  if (!gain || *gain <= 0) {
    return false;
  }
  const bool wanted = master_.wants(pattern, *gain);
  return master_.add(std::move(pattern), *gain) && wanted;
}

/// What the linear program saves.
double PatternBranching::reach() const {
  return master_.gain() - static_cast<double>(pricer_->total_bonus());
}

void PatternBranching::after_solve(Budget& budget) {
  round_solution();
  budget.spend(20 * Work{types_->size()});
  // More columns could only raise the program's value, so pricing could not close this node.
  if (reach() > static_cast<double>(most_saving_) - 1e-5) {
    refine_or_branch(budget);
  } else {
    begin_pricing();
  }
}

void PatternBranching::round_solution() {
  Demand left = types_->demand();
  std::vector<Pattern> packing;
  for (const std::uint32_t at : master_.support()) {
    Pattern pattern = master_.columns()[at].pattern;
    if (!pool_->make_real(pattern)) {
      continue;
    }
    pool_->add(pattern);
    for (double copies = master_.columns()[at].amount; copies > 1e-3 && pattern.take_from(left);
         --copies) {
      packing.push_back(pattern);
    }
  }
  if (total_saving(packing) > pool_->best_saving()) {
    pool_->submit(std::move(packing));
  }
}

void PatternBranching::begin_pricing() {
  std::vector<double> duals = master_.duals();
  if (smoothed_ && !centre_.empty()) {
    for (TypeIndex type = 0; type < types_->size(); ++type) {
      duals[type] += 0.6 * (centre_[type] - duals[type]);
    }
  }
  pricer_->start(duals, best_estimate_, effort_);
  pricing_ = true;
}

void PatternBranching::after_pricing(PricingResult pricing, Budget& budget) {
  constexpr int kMostEffort = 3;
  const bool was_smoothed = smoothed_ && !centre_.empty();
  std::size_t wanted = 0;
  for (Pattern& pattern : pricing.patterns) {
    budget.spend(20 + 10 * Work{pattern.size()});
    wanted += add(std::move(pattern)) ? 1 : 0;
  }
  keep_higher(weights_, std::move(pricing.weights));
  if (pricing.most_saving && pricing.estimate < best_estimate_) {
    best_estimate_ = pricing.estimate;
    centre_ = std::move(pricing.duals);
  }
  if (pricing.most_saving.value_or(most_saving_) < most_saving_) {
    if (!decisions_.empty()) {
      close_node(budget);
      return;
    }
    most_saving_ = *pricing.most_saving;
  }
  smoothed_ = wanted > 0;
  if (wanted > 0 || reach() > static_cast<double>(most_saving_) - 1e-5) {
    return;
  }
  if (was_smoothed) {
    begin_pricing();
  } else if (effort_ < kMostEffort) {
    ++effort_;
    begin_pricing();
  } else {
    refine_or_branch(budget);
  }
}

/// Pricing cannot close this node as it stands.
void PatternBranching::refine_or_branch(Budget& budget) {
  if (decisions_.empty() && pricer_->refine()) {
    master_.appraise([&](Pattern& pattern) {
      pricer_->adopt(pattern);
      return pricer_->gain(pattern);
    });
    budget.spend(40 * std::ssize(master_.columns()));
    return;
  }
  branching_ = true;
  std::optional<Choice> choice = types_->has_twins() ? std::nullopt : most_doubtful_choice();
  if (!choice && (types_->has_twins() || !types_->relaxation().exact())) {
    stuck_ = true;
    return;
  }
  choice = choice ? choice : pricer_->any_undecided_choice();
  if (choice) {
    decisions_.push_back({*choice, true});
    ++branches_;
    levels_.emplace_back();
    moved_ = true;
    return;
  }
  std::vector<Pattern> packing = pricer_->decided_patterns();
  std::erase_if(packing, [&](Pattern& pattern) { return !pool_->make_real(pattern); });
  pool_->submit(std::move(packing));
  if (pool_->best_saving() < most_saving_) {
    close_node(budget);
  }
}

std::optional<Choice> PatternBranching::most_doubtful_choice() const {
  std::map<Choice, double> amounts;
  std::vector<Choice> choices;
  for (const std::uint32_t at : master_.support()) {
    choices.clear();
    pricer_->list_choices(master_.columns()[at].pattern, choices);
    for (const Choice choice : choices) {
      amounts[choice] += master_.columns()[at].amount;
    }
  }
  const auto best = std::ranges::min_element(
      amounts, {}, [](const auto& entry) { return std::abs(entry.second - 0.55); });
  return best == amounts.end() ? std::nullopt : std::optional(best->first);
}

void PatternBranching::close_node(Budget& /*budget*/) {
  while (!levels_.empty() && levels_.back().last) {
    levels_.pop_back();
    decisions_.pop_back();
  }
  if (levels_.empty()) {
    --most_saving_;
  } else {
    levels_.back().last = true;
    decisions_.back().taken = !decisions_.back().taken;
  }
  moved_ = true;
}

void PatternBranching::enter_node(Budget& budget) {
  pricer_->decide(decisions_);
  master_.appraise([&](const Pattern& pattern) { return pricer_->gain(pattern); });
  for (Pattern& pattern : pricer_->decided_patterns()) {
    add(std::move(pattern));
  }
  budget.spend(10 * Work{types_->size()} + 4 * std::ssize(master_.columns()));
  pricing_ = false;
  smoothed_ = true;
  effort_ = 0;
  centre_.clear();
  best_estimate_ = kNoEstimate;
}

}  // namespace lotpack
