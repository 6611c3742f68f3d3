#include "solve/ranks.hpp"

#include <cmath>

#include "model/objective.hpp"
#include "model/part.hpp"
#include "problem/residual.hpp"
#include "solve/first_plan.hpp"
#include "solve/opening.hpp"
#include "solve/portfolio/scheduler.hpp"
#include "solve/split.hpp"
#include "solve/start_plan.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

/// Of the limits; the rest is for the cost.
constexpr double kRanksShare = 0.8;
/// After this many ranks that stay unproven, all later ones share one run.
constexpr int kMostUnprovenRanks = 2;

std::vector<Quantity> left_of_each_rank(const Instance& instance, const Plan& plan) {
  const Ledger ledger(instance, plan);
  std::vector<Quantity> left = instance.loads.leaving.quotas;
  for (std::uint32_t rank = 0; rank < left.size(); ++rank) {
    left[rank] -= ledger.quota_left(rank);
  }
  return left;
}

/// Gives the ranks before `end` these quotas. An order of a rank with none must be planned.
void set_quotas(Leaving& leaving, std::vector<Quantity> quotas, std::uint32_t end) {
  leaving.quotas = std::move(quotas);
  leaving.quotas.resize(end);
  for (OrderIndex order = 0; order < leaving.shares.size(); ++order) {
    std::vector<Leaving::Share>& shares = leaving.shares[order];
    std::erase_if(shares, [&](const Leaving::Share& share) { return share.quota >= end; });
    if (std::ranges::any_of(shares, [&](const Leaving::Share& share) {
          return leaving.quotas[share.quota] == 0 && !share.rate.is_zero();
        })) {
      leaving.allowed[order] = false;
      shares.clear();
    }
  }
  if (std::ranges::count(leaving.allowed, true) == 0) {
    leaving = {};
  } else if (std::ranges::all_of(leaving.shares, &std::vector<Leaving::Share>::empty)) {
    leaving.shares.clear();
    leaving.quotas.clear();
  }
}

/// The component with a price on the ranks from `first` up to `end`, and the part of its plan that
/// concerns them. One rank's price is the amount; several have falling weights.
Component stage_of(const Component& whole, std::span<const Quantity> left, std::uint32_t first,
                   std::uint32_t end) {
  const Leaving& ranks = whole.instance.loads.leaving;
  Component stage{.orders = all_orders(whole.instance.size())};
  // Later orders are of no use, unless they can bring a batch up to its least load.
  if (!whole.instance.loads.has_min_loads()) {
    std::erase_if(stage.orders, [&](OrderIndex order) {
      return std::ranges::none_of(ranks.shares_of(order),
                                  [&](const Leaving::Share& share) { return share.quota < end; });
    });
  }
  stage.instance = whole.instance.subset(stage.orders);
  stage.plan = projected_plan(whole.plan, stage.orders, whole.instance.size());
  LoadRules& loads = stage.instance.loads;
  for (VesselType& vessel : loads.vessels) {
    vessel.cost = 0;
    vessel.tariff = {};
  }
  loads.distances.clear();
  std::erase_if(loads.distinct, [](const DistinctRule& rule) { return rule.most == kUnlimited; });
  std::ranges::for_each(loads.distinct, [](DistinctRule& rule) { rule.price = 0; });
  const Quantity per = 1 + (std::ranges::max(ranks.quotas) >> 36);
  for (OrderIndex order = 0; order < stage.instance.size(); ++order) {
    for (const auto& [rank, rate] : loads.leaving.shares_of(order)) {
      if (rank >= first && rank < end && loads.leaving.prices[order].is_zero()) {
        const Quantity steps = 1 + Quantity{end - 1 - rank} * 16 / (end - first);
        loads.leaving.prices[order] =
            end - first == 1 ? rate : Rate(steps * steps * steps + end - rank, per);
      }
    }
  }
  set_quotas(loads.leaving, {left.begin(), left.end()}, first);
  const bool may_run_short =
      loads.has_counts() || loads.has_min_loads() || !loads.leaving.quotas.empty();
  loads.most_real_cost = may_run_short ? dearest_useful_plan(stage.instance) : kNoCount;
  return stage;
}

std::uint32_t rank_count(const Component& component) {
  return static_cast<std::uint32_t>(component.instance.loads.leaving.quotas.size());
}

/// Completes a stage's plan with the other ranks, and takes it unless it leaves more.
void offer_plan(Component& whole, const Component& stage, std::vector<Quantity>& left) {
  Plan plan;
  add_renumbered(plan, stage.plan, stage.orders);
  const Component all = stage_of(whole, left, 0, rank_count(whole));
  const Plan more =
      completed_plan(all.instance, projected_plan(plan, all.orders, whole.instance.size()));
  plan = {};
  add_renumbered(plan, more, all.orders);
  if (std::vector<Quantity> own = left_of_each_rank(whole.instance, plan); own < left) {
    left = std::move(own);
    whole.plan = std::move(plan);
  }
}

/// Bisects for the most ranks that a first plan makes in full.
void plan_most_ranks(Component& whole, std::vector<Quantity>& left, const Budget& budget) {
  const std::uint32_t ranks = rank_count(whole);
  const std::vector<Quantity> nothing(ranks);
  offer_plan(whole, {}, left);
  auto good = static_cast<std::uint32_t>(std::ranges::mismatch(left, nothing).in1 - left.begin());
  for (std::uint32_t bad = ranks; good + 1 < bad && !budget.halted();) {
    const std::uint32_t middle = (good + bad) / 2;
    Component stage = stage_of(whole, nothing, middle, middle);
    if (stage.instance.size() > 0) {
      stage.plan = first_plan(Method::automatic, stage.instance, budget).plan;
      offer_plan(whole, stage, left);
    }
    (stage.leaves_orders() ? bad : good) = middle;
  }
}

class RankSettler {
 public:
  RankSettler(const Problem& problem, const Plan& start, std::uint64_t seed, Control& control)
      : components_(make_components(problem, residual_instance(problem), control)),
        left_(components_.size()),
        ranks_(static_cast<std::uint32_t>(residual_instance(problem).loads.leaving.quotas.size())),
        seed_(seed),
        control_(control) {
    std::vector<std::optional<Plan>> starts =
        deal_out(start, residual_instance(problem).size(), components_);
    control.for_each(components_.size(), [&](std::size_t at) {
      Component& whole = components_[at];
      whole.plan = without_light_batches(whole.instance, std::move(starts[at]).value_or(Plan()));
      left_[at] = left_of_each_rank(whole.instance, whole.plan);
      if (!left_[at].empty()) {
        plan_most_ranks(whole, left_[at], control.budget(kEndlessWork));
      }
      left_[at].resize(ranks_);
    });
  }

  SettledRanks run() && {
    Tally so_far = totals(components_, {});
    so_far.cost_bound = so_far.lower_bound = 0;
    control_.record(so_far);
    const Control::Aside aside(control_, kRanksShare);
    SettledRanks settled;
    int unproven = 0;
    bool is_over = false;
    for (std::uint32_t rank = 0; rank < ranks_; ++rank) {
      const bool is_last = unproven >= kMostUnprovenRanks || rank + 1 == ranks_;
      if (left_of(rank) == 0) {
        continue;
      }
      const Wide bound = is_over ? 0 : run_stage(rank, is_last ? ranks_ : rank + 1);
      if (bound < left_of(rank) && unproven++ == 0) {
        settled = {{}, false, rank, bound, stopped_by_};
      }
      if (is_last || is_over) {
        break;
      }
      is_over = control_.must_stop();
    }
    settled.plan = joined_plan(components_);
    return settled;
  }

 private:
  [[nodiscard]] Wide left_of(std::uint32_t rank) const {
    Wide sum = 0;
    for (const std::vector<Quantity>& left : left_) {
      sum += left[rank];
    }
    return sum;
  }

  /// Returns the bound on the price of those ranks.
  Wide run_stage(std::uint32_t first, std::uint32_t end) {
    const Control::Aside aside(control_, end == ranks_ ? 1 : 0.5);
    std::vector<std::size_t> homes;
    std::vector<Component> stages;
    for (std::size_t at = 0; at < components_.size(); ++at) {
      if (*std::max_element(left_[at].begin() + first, left_[at].begin() + end) > 0) {
        homes.push_back(at);
        stages.push_back(stage_of(components_[at], left_[at], first, end));
      }
    }
    plan_first(stages, Method::automatic, control_);
    improve_components(stages, {}, seed_, control_);
    stopped_by_ = control_.must_stop() ? control_.stop_reason() : StoppedBy::finished;
    Wide bound = 0;
    for (const Component& stage : stages) {
      bound += stage.bound() - (stage.bound() > 0 && !has_whole_optimum(stage.instance) ? 1 : 0);
    }
    control_.for_each_unwatched(stages.size(), [&](std::size_t at) {
      offer_plan(components_[homes[at]], stages[at], left_[homes[at]]);
    });
    return bound;
  }

  std::vector<Component> components_;
  /// For each component, what its plan leaves of each rank.
  std::vector<std::vector<Quantity>> left_;
  std::uint32_t ranks_;
  std::uint64_t seed_;
  Control& control_;
  /// Of the latest stage.
  StoppedBy stopped_by_ = StoppedBy::finished;
};

}  // namespace

SettledRanks settle_ranks(const Problem& problem, const Plan& start, std::uint64_t seed,
                          Control& control) {
  return RankSettler(problem, start, seed, control).run();
}

Instance leaving_no_more_than(const Instance& instance, const Plan& plan) {
  Instance held = instance;
  std::vector<Quantity> left = left_of_each_rank(instance, plan);
  const auto ranks = static_cast<std::uint32_t>(left.size());
  set_quotas(held.loads.leaving, std::move(left), ranks);
  return held;
}

void hold_quotas(Component& component) {
  component.instance.loads.leaving.quotas = left_of_each_rank(component.instance, component.plan);
}

}  // namespace lotpack
