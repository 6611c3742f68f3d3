#include "solve/portfolio/portfolio.hpp"

#include <algorithm>
#include <stdexcept>

#include "model/crossover.hpp"
#include "model/size_limits.hpp"
#include "postsolve/tidy.hpp"
#include "solve/portfolio/forest_annealing.hpp"
#include "solve/portfolio/large_neighbourhood.hpp"
#include "solve/portfolio/proximal_bound.hpp"
#include "solve/portfolio/search_adapters.hpp"
#include "solve/portfolio/separators.hpp"
#include "solve/portfolio/tree_packing.hpp"

namespace lotpack {
namespace {

/// Annealing alone closes most small components within this many turns, and more cheaply.
constexpr int kTurnsBeforeProofs = 2;

}  // namespace

std::unique_ptr<Technique> Portfolio::make(Role role) {
  const Instance& instance = component_->instance;
  switch (role) {
    case separators_role:
      return make_separators(instance, SeparatorWeights::volumes, random_.next());
    case priced_separators_role:
      return make_separators(instance, SeparatorWeights::of_turn, random_.next());
    case descent_role:
      return make_proximal_bound(instance, random_.next());
    case columns_role:
      return make_columns(instance, random_.next());
    case supports_role:
      return make_supports(instance);
    case ejection_role:
      return make_ejection(instance, random_.next());
    case packing_role:
      return make_tree_packing(instance, random_.next());
    case repair_role:
    case mending_role:
      return make_large_neighbourhood(instance, random_.next());
    default:
      return make_forest_annealing(instance, random_.next());
  }
}

bool Portfolio::is_available(Role role) {
  Member& member = members_[role];
  if (!member.retired && !member.technique) {
    member.technique = make(role);
    member.retired = !member.technique;
  }
  return !member.retired;
}

bool Portfolio::is_mending() const {
  return component_->start && mending_work_ > 0 &&
         component_->start->batch_count() > component_->plan.batch_count();
}

/// Two halves, so that two threads end together: one walks, and the other proves while it can.
std::array<double, Portfolio::role_count> Portfolio::shares() {
  std::array<double, role_count> shares{};
  if (component_->proven()) {
    shares[mending_role] = 1;
    return shares;
  }
  const OrderIndex size = component_->instance.size();
  const bool proving = keeps_memory_ ? turns_ >= kTurnsBeforeProofs : turns_ % 4 == 3;
  const bool separators = proving && is_available(separators_role);
  const bool priced = proving && !weights_.empty() && is_available(priced_separators_role);
  const bool descent = proving && keeps_memory_ && is_available(descent_role);
  const bool columns = proving && is_available(columns_role);
  const bool supports = proving && is_available(supports_role);
  const bool packing = proving && keeps_memory_ && is_available(packing_role);
  double left = 1;
  const auto give = [&](Role role, bool wanted, double share) {
    shares[role] = wanted ? share : 0;
    left -= shares[role];
  };
  const double separating = (descent || columns ? 0.125 : 0.25) / (separators && priced ? 2 : 1);
  give(separators_role, separators, separating);
  give(priced_separators_role, priced, separating);
  give(descent_role, descent, columns ? (left - 0.5) * 0.75 : left - 0.75);
  give(columns_role, columns, (left - 0.5) / (supports ? 2 : 1));
  give(supports_role, supports, left - 0.5);
  give(packing_role, packing, left > 0.5 ? 0.5 : 0.25);
  give(mending_role, is_mending(), left / 2);
  give(repair_role, proving && size >= size_limits().fewest_orders_for_neighbourhoods,
       std::min(left, 0.5) * repair_share_);
  give(ejection_role, is_available(ejection_role), std::min(left, 0.5) * 0.75);
  give(second_walk_role,
       left > 0.5 && keeps_memory_ && size >= size_limits().fewest_orders_for_neighbourhoods &&
           size < size_limits().fewest_orders_to_split_annealing,
       left - 0.5);
  shares[walk_role] = left;
  return shares;
}

std::vector<Portfolio::Task> Portfolio::begin_turn(Work work, bool keeps_memory) {
  keeps_memory_ = keeps_memory;
  const std::array<double, role_count> share_of = shares();
  std::vector<Task> tasks;
  for (std::size_t role = 0; role < role_count; ++role) {
    Member& member = members_[role];
    member.active = share_of[role] > 0 && is_available(static_cast<Role>(role));
    if (!member.active) {
      continue;
    }
    const Work own = 1 + static_cast<Work>(static_cast<double>(work) * share_of[role]);
    const Technique::Turn turn =
        role == mending_role
            ? Technique::Turn{*component_->start, component_->plan.batch_count(), own}
            : Technique::Turn{component_->plan, component_->bound, own, keeps_memory, &weights_};
    mending_work_ -= role == mending_role ? 1 + own / component_->instance.size() : 0;
    const std::size_t count = member.technique->begin(turn);
    for (std::size_t number = 0; number < count; ++number) {
      tasks.push_back({member.technique.get(), turn, number, 1 + own / static_cast<Work>(count)});
    }
  }
  ++turns_;
  return tasks;
}

void Portfolio::take(Role role, Technique::Finding finding) {
  Component& component = *component_;
  const Instance& instance = component.instance;
  component.bound = std::max(component.bound, finding.bound);
  keep_higher(weights_, std::move(finding.weights));
  if (role == repair_role) {
    repair_share_ = std::clamp(repair_share_ * (finding.plan ? 2 : 0.5), 1.0 / 64, 1.0 / 2);
  }
  if (finding.plan && role == mending_role) {
    component.start = finding.plan;
    component.plan =
        partition_crossover(instance.size(), component.plan, tidy_plan(instance, *finding.plan));
  } else if (finding.plan) {
    component.plan = partition_crossover(instance.size(), component.plan, *finding.plan);
  }
}

/// Their short cycles find most, so they begin again whenever the weights have risen much.
void Portfolio::renew_priced_separators() {
  if (const DualWeight total = total_weight(weights_);
      total > separated_weight_ + kBatchWeight / 16) {
    separated_weight_ = total;
    members_[priced_separators_role] = {};
  }
}

void Portfolio::end_turn() {
  const Component& component = *component_;
  for (std::size_t role = 0; role < role_count; ++role) {
    Member& member = members_[role];
    if (!member.active) {
      continue;
    }
    take(static_cast<Role>(role), member.technique->end());
    member.retired = member.technique->finished();
    const bool is_prover = role == columns_role || role == supports_role;
    if (member.retired || (is_prover && !keeps_memory_)) {
      member.technique.reset();
    }
  }
  renew_priced_separators();
  if (component.bound > component.plan.batch_count()) {
    throw std::logic_error("lotpack found a bound above a plan; please report this fault");
  }
  if (done()) {
    members_ = {};
  }
}

}  // namespace lotpack
