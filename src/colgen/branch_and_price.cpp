#include "colgen/branch_and_price.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

namespace lotpack {
namespace {

constexpr double kNoEstimate = std::numeric_limits<double>::infinity();

}  // namespace

BranchAndPrice::BranchAndPrice(const OrderTypes& types, Relaxation& relaxation, GroupPool& pool,
                               std::vector<double> prices, BatchCount most_saving)
    : types_(&types),
      relaxation_(&relaxation),
      pool_(&pool),
      master_(types.demand()),
      most_saving_(most_saving),
      centre_(std::move(prices)),
      best_estimate_(kNoEstimate) {
  const Instance& sample = types.sample();
  for (TypeIndex type = 0; type < types.size(); ++type) {
    exact_leaves_ = exact_leaves_ && (sample.is_whole(type) || sample.smallest_piece(type) == 1);
  }
}

void BranchAndPrice::offer_most_saving(BatchCount most_saving) {
  if (most_saving >= most_saving_) {
    return;
  }
  most_saving_ = most_saving;
  // The closed nodes were closed against the old bound.
  moved_ = moved_ || !decisions_.empty();
  decisions_.clear();
  levels_.clear();
}

void BranchAndPrice::step(Budget& budget) {
  if (!std::exchange(started_, true)) {
    take_from_pool(budget);
  } else if (std::exchange(moved_, false)) {
    enter_node(budget);
  } else if (pricing_) {
    if (std::optional<Pricing> pricing = relaxation_->price(budget)) {
      pricing_ = false;
      after_pricing(std::move(*pricing), budget);
    }
  } else if (master_.solve(budget)) {
    after_solve(budget);
  }
}

void BranchAndPrice::take_from_pool(Budget& budget) {
  for (const std::vector<Group>* groups : {&pool_->best(), &pool_->groups()}) {
    for (Group group : *groups) {
      if ((groups == &pool_->best() || group.profit(centre_) > -0.1) && relaxation_->adopt(group)) {
        add(std::move(group));
      }
    }
    budget.spend(60 * std::ssize(*groups));
  }
}

/// Returns whether the group is new, and would improve the last solution.
bool BranchAndPrice::add(Group group) {
  const std::optional<double> gain = relaxation_->gain(group);
  if (!gain || *gain <= 0) {
    return false;
  }
  const bool wanted = master_.wants(group, *gain);
  return master_.add(std::move(group), *gain) && wanted;
}

/// What the linear program saves.
double BranchAndPrice::reach() const {
  return master_.gain() - static_cast<double>(relaxation_->total_bonus());
}

void BranchAndPrice::after_solve(Budget& budget) {
  round_solution();
  budget.spend(20 * Work{types_->size()});
  // More columns could only raise the program's value, so pricing could not close this node.
  if (reach() > static_cast<double>(most_saving_) - 1e-5) {
    leave_open(budget);
  } else {
    begin_pricing();
  }
}

void BranchAndPrice::round_solution() {
  Demand left = types_->demand();
  std::vector<Group> packing;
  for (const std::uint32_t at : master_.support()) {
    Group group = master_.columns()[at].group;
    if (!pool_->make_real(group)) {
      continue;
    }
    pool_->add(group);
    for (double copies = master_.columns()[at].amount; copies > 1e-3 && group.take_from(left);
         --copies) {
      packing.push_back(group);
    }
  }
  if (total_saving(packing) > pool_->best_saving()) {
    pool_->submit(std::move(packing));
  }
}

void BranchAndPrice::begin_pricing() {
  std::vector<double> prices = master_.prices();
  if (smoothed_ && !centre_.empty()) {
    for (TypeIndex type = 0; type < types_->size(); ++type) {
      prices[type] += 0.6 * (centre_[type] - prices[type]);
    }
  }
  relaxation_->start(prices, best_estimate_, effort_);
  pricing_ = true;
}

void BranchAndPrice::after_pricing(Pricing pricing, Budget& budget) {
  constexpr int kMostEffort = 3;
  const bool was_smoothed = smoothed_ && !centre_.empty();
  std::size_t wanted = 0;
  for (Group& group : pricing.groups) {
    budget.spend(20 + 10 * Work{group.size()});
    wanted += add(std::move(group)) ? 1 : 0;
  }
  keep_higher(costs_, std::move(pricing.costs));
  if (pricing.most_saving && pricing.estimate < best_estimate_) {
    best_estimate_ = pricing.estimate;
    centre_ = std::move(pricing.prices);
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
    leave_open(budget);
  }
}

/// The relaxation cannot close this node as it stands.
void BranchAndPrice::leave_open(Budget& budget) {
  if (decisions_.empty() && relaxation_->refine()) {
    master_.appraise([&](Group& group) {
      relaxation_->adopt(group);
      return relaxation_->gain(group);
    });
    budget.spend(40 * std::ssize(master_.columns()));
    return;
  }
  branching_ = true;
  std::optional<Choice> choice = types_->has_twins() ? std::nullopt : most_doubtful_choice();
  if (!choice && (types_->has_twins() || !exact_leaves_)) {
    stuck_ = true;
    return;
  }
  choice = choice ? choice : relaxation_->any_open_choice();
  if (choice) {
    decisions_.push_back({*choice, true});
    levels_.emplace_back();
    moved_ = true;
    return;
  }
  std::vector<Group> packing = relaxation_->decided_groups();
  std::erase_if(packing, [&](Group& group) { return !pool_->make_real(group); });
  pool_->submit(std::move(packing));
  if (pool_->best_saving() < most_saving_) {
    close_node(budget);
  }
}

std::optional<Choice> BranchAndPrice::most_doubtful_choice() const {
  std::map<Choice, double> amounts;
  std::vector<Choice> choices;
  for (const std::uint32_t at : master_.support()) {
    choices.clear();
    relaxation_->list_choices(master_.columns()[at].group, choices);
    for (const Choice choice : choices) {
      amounts[choice] += master_.columns()[at].amount;
    }
  }
  const auto best = std::ranges::min_element(
      amounts, {}, [](const auto& entry) { return std::abs(entry.second - 0.55); });
  return best == amounts.end() ? std::nullopt : std::optional(best->first);
}

void BranchAndPrice::close_node(Budget& /*budget*/) {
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

void BranchAndPrice::enter_node(Budget& budget) {
  relaxation_->decide(decisions_);
  master_.appraise([&](const Group& group) { return relaxation_->gain(group); });
  for (Group& group : relaxation_->decided_groups()) {
    add(std::move(group));
  }
  budget.spend(10 * Work{types_->size()} + 4 * std::ssize(master_.columns()));
  pricing_ = false;
  smoothed_ = true;
  effort_ = 0;
  centre_.clear();
  best_estimate_ = kNoEstimate;
}

}  // namespace lotpack
