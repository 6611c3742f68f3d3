#include "solve/portfolio.hpp"

#include <algorithm>
#include <stdexcept>

#include "search/groups.hpp"
#include "search/repair.hpp"
#include "search/techniques.hpp"
#include "search/walk.hpp"

namespace lotpack {
namespace {

/// The provers work on a smaller component as a whole, so repairs would add nothing.
constexpr OrderIndex kRepairFrom = 150;
/// Annealing alone closes most small components within this many turns, and more cheaply.
constexpr int kTurnsBeforeProofs = 2;

}  // namespace

std::unique_ptr<Technique> Portfolio::make(Role role) {
  const Instance& instance = component_->instance;
  switch (role) {
    case kColumns:
      return make_columns(instance, random_.next());
    case kSupports:
      return make_supports(instance);
    case kEjection:
      return make_ejection(instance, random_.next());
    case kRepair:
      return make_repair(instance, random_.next());
    default:
      return make_walk(instance, random_.next());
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

/// Two halves, so that two threads end together: one seeks plans, and the other proofs while it
/// can.
std::array<double, Portfolio::kRoles> Portfolio::shares() {
  std::array<double, kRoles> shares{};
  if (component_->start && gentle_work_ > 0) {
    shares[kRepair] = 1;
    return shares;
  }
  const OrderIndex size = component_->instance.size();
  const bool proving = turns_ >= kTurnsBeforeProofs && (keep_proofs_ || turns_ % 4 == 3);
  const bool columns = proving && is_available(kColumns);
  const bool supports = proving && is_available(kSupports);
  shares[kColumns] = columns ? (supports ? 0.25 : 0.5) : 0;
  shares[kSupports] = supports ? 0.5 - shares[kColumns] : 0;
  shares[kRepair] = proving && size >= kRepairFrom ? repair_share_ : 0;
  double rest = 1 - shares[kColumns] - shares[kSupports] - shares[kRepair];
  if (is_available(kEjection)) {
    shares[kEjection] = std::min(0.5, rest * 0.75);
    rest -= shares[kEjection];
  } else if (proving && keep_proofs_ && !columns && !supports && size < kSplitWalkFrom) {
    shares[kSecondWalk] = 0.5;
    rest -= 0.5;
  }
  shares[kWalk] = rest;
  return shares;
}

std::vector<Portfolio::Task> Portfolio::begin_turn(Work work, bool keep_proofs) {
  keep_proofs_ = keep_proofs;
  const std::array<double, kRoles> share_of = shares();
  std::vector<Task> tasks;
  for (std::size_t role = 0; role < kRoles; ++role) {
    Member& member = members_[role];
    member.active = share_of[role] > 0 && is_available(static_cast<Role>(role));
    if (!member.active) {
      continue;
    }
    const Work own = 1 + static_cast<Work>(static_cast<double>(work) * share_of[role]);
    const Technique::Turn turn{component_->plan, component_->bound, own};
    const std::size_t count = member.technique->begin(turn);
    for (std::size_t number = 0; number < count; ++number) {
      tasks.push_back({member.technique.get(), turn, number, 1 + own / static_cast<Work>(count)});
    }
  }
  turns_ += component_->start && gentle_work_ > 0 ? 0 : 1;
  gentle_work_ -= work / component_->instance.size();
  return tasks;
}

void Portfolio::end_turn() {
  Component& component = *component_;
  for (std::size_t role = 0; role < kRoles; ++role) {
    Member& member = members_[role];
    if (!member.active) {
      continue;
    }
    const Technique::Finding finding = member.technique->end();
    component.bound = std::max(component.bound, finding.bound);
    if (finding.plan) {
      component.plan = overlay(component.instance.size(), component.plan, *finding.plan);
    }
    if (role == kRepair) {
      repair_share_ = std::clamp(repair_share_ * (finding.plan ? 2 : 0.5), 1.0 / 64, 1.0 / 4);
    }
    member.retired = member.technique->finished();
    const bool is_prover = role == kColumns || role == kSupports;
    if (member.retired || (is_prover && !keep_proofs_)) {
      member.technique.reset();
    }
  }
  if (component.bound > component.plan.batch_count()) {
    throw std::logic_error("lotpack found a bound above a plan; please report this fault");
  }
  if (component.proven()) {
    members_ = {};
  }
}

}  // namespace lotpack
