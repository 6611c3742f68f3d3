#include "solve/portfolio/portfolio.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <stdexcept>

#include "bound/load_bounds.hpp"
#include "bound/verified_bound.hpp"
#include "model/crossover.hpp"
#include "search/regions/regions.hpp"

namespace lotpack {
namespace {

/// Annealing alone closes most small components within this many turns, and more cheaply.
constexpr int kTurnsOfAnnealingAlone = 2;
/// A turn of this length is so much of its wave that one task would leave a thread idle.
constexpr Work kWorkForTwoThreads = 50 * kWorkPerMillisecond;

Work share_of(Work work, double share) {
  return share > 0 ? 1 + static_cast<Work>(static_cast<double>(work) * share) : 0;
}

void note_declined(Component& component, std::string_view name) {
  if (std::ranges::count(component.declined, name) == 0) {
    component.declined.push_back(name);
  }
}

}  // namespace

Portfolio::Portfolio(Component& component, std::uint64_t seed)
    : component_(&component), random_(seed), members_(roster().size()) {}

bool Portfolio::is_available(std::size_t entry) {
  Member& member = members_[entry];
  if (member.retired || member.technique) {
    return !member.retired;
  }
  const RosterEntry& kind = roster()[entry];
  if (kind.name != technique_left_out() &&
      (kind.takes_load_rules || component_->instance.is_plain())) {
    member.technique = kind.make(component_->instance, random_.next());
    if (!member.technique && kind.too_large != nullptr && kind.too_large(component_->instance)) {
      note_declined(*component_, kind.name);
    }
  }
  member.retired = !member.technique;
  return !member.retired;
}

std::vector<Portfolio::Task> Portfolio::begin_turn(Work work) {
  std::vector<Claim> claims(members_.size());
  for (std::size_t entry = 0; entry < claims.size() && !done(); ++entry) {
    const RosterEntry& kind = roster()[entry];
    const bool is_due =
        kind.kind == RosterEntry::Kind::annealer ||
        (turns_ >= kTurnsOfAnnealingAlone &&
         (kind.kind != RosterEntry::Kind::reweighted_prover || !weights_.values.empty()));
    if (is_due && is_available(entry)) {
      claims[entry] = {kind.weight, members_[entry].record.rate(), kind.proves(),
                       members_[entry].technique->is_warming_up()};
    }
  }
  return assign(work, share_work(claims), true);
}

std::vector<Portfolio::Task> Portfolio::begin_brief_turn(Work work,
                                                         std::span<const TrackRecord> records) {
  std::vector<Claim> claims(members_.size());
  for (std::size_t entry = 0; entry < claims.size() && !done(); ++entry) {
    if (roster()[entry].kind == RosterEntry::Kind::annealer && is_available(entry)) {
      // A high power, since the first turns on like components soon show which is better.
      const double rate = records[entry].rate();
      claims[entry] = {roster()[entry].weight, rate * rate * rate * rate};
    }
  }
  std::vector<double> shares = share_work(claims);
  double draw = random_.fraction();
  for (double& share : shares) {
    const bool drawn = draw >= 0 && draw < share;
    draw -= share;
    share = drawn ? 1 : 0;
  }
  return assign(work, shares, false);
}

std::vector<Portfolio::Task> Portfolio::assign(Work work, std::span<const double> shares,
                                               bool keeps_memory) {
  const Component& component = *component_;
  std::vector<Task> tasks;
  for (std::size_t entry = 0; entry < shares.size(); ++entry) {
    Technique::Turn turn{component.plan, component.bound(), share_of(work, shares[entry]),
                         keeps_memory,   &weights_,         component.enough.value_or(0),
                         &worths_};
    if (keeps_memory && shares[entry] > 0.55 &&
        roster()[entry].kind == RosterEntry::Kind::annealer && work >= kWorkForTwoThreads &&
        region_count(component.instance) == 1) {
      if (!second_.technique || second_entry_ != entry) {
        second_.technique = roster()[entry].make(component.instance, random_.next());
        second_entry_ = entry;
      }
      turn.work -= work / 2;
      begin(second_, turn, tasks);
      turn.work = work / 2;
    }
    begin(members_[entry], turn, tasks);
  }
  bound_before_ = component.bound();
  ++turns_;
  return tasks;
}

void Portfolio::begin(Member& member, const Technique::Turn& turn, std::vector<Task>& tasks) {
  member.work = turn.work;
  const std::size_t count = turn.work > 0 ? member.technique->begin(turn) : 0;
  for (std::size_t number = 0; number < count; ++number) {
    tasks.push_back(
        {member.technique.get(), turn, number, 1 + turn.work / static_cast<Work>(count)});
  }
}

/// Returns the finding's gain, which another technique's equal gain in this turn does not lessen.
Cost Portfolio::take(const RosterEntry& entry, Technique::Finding finding, Cost before) {
  Component& component = *component_;
  const Cost bound = finding.proof.bound();
  Cost gain = std::max<Cost>(0, bound - bound_before_);
  assert(finding.proof.written_bound() <= component.proof.written_bound() ||
         is_borne_out(component.instance, finding.proof));
  component.bound_by = bound > component.bound() ? entry.name : component.bound_by;
  component.proof.raise_to(finding.proof);
  keep_higher(weights_, std::move(finding.weights));
  if (!finding.worths.empty()) {
    worths_ = std::move(finding.worths);
  }
  if (finding.plan) {
    const Cost cost = component.cost();
    component.plan = partition_crossover(component.instance, component.plan, *finding.plan);
    component.plan_by = component.cost() < cost ? entry.name : component.plan_by;
    gain += std::max(
        {Cost{0}, cost - component.cost(), before - component.instance.cost_of(*finding.plan)});
  }
  return gain;
}

/// Their short cycles find most, so they begin again whenever the weights have risen much.
void Portfolio::renew_reweighted_provers() {
  const DualWeight total = total_weight(weights_.values);
  if (total <= renewed_weight_ + kBatchWeight / 16) {
    return;
  }
  renewed_weight_ = total;
  for (std::size_t entry = 0; entry < members_.size(); ++entry) {
    if (roster()[entry].kind == RosterEntry::Kind::reweighted_prover) {
      members_[entry] = {};
    }
  }
}

std::vector<Portfolio::Outcome> Portfolio::end_turn() {
  const Component& component = *component_;
  const Cost before = component.cost();
  std::vector<Outcome> outcomes(members_.size());
  const auto end = [&](Member& member, std::size_t entry) {
    if (member.work > 0) {
      outcomes[entry].gain += take(roster()[entry], member.technique->end(), before);
      outcomes[entry].work += std::exchange(member.work, 0);
    }
  };
  end(second_, second_entry_);
  for (std::size_t entry = 0; entry < members_.size(); ++entry) {
    Member& member = members_[entry];
    end(member, entry);
    if (outcomes[entry].work > 0) {
      // Any search gains much on the first plan, and early gains are the largest. Neither should
      // decide the shares for long.
      const double credit = turns_ > 1 ? std::sqrt(static_cast<double>(outcomes[entry].gain)) : 0;
      member.record.add(credit, static_cast<double>(outcomes[entry].work));
      member.retired = member.technique->finished();
      if (member.technique->declined()) {
        note_declined(*component_, roster()[entry].name);
      }
    }
    if (member.retired) {
      member.technique.reset();
    }
  }
  renew_reweighted_provers();
  if (component.bound() > component.cost() &&
      !(component.lacks_vessels() && component.leaves_orders())) {
    throw std::logic_error("lotpack found a bound above a plan; please report this fault");
  }
  if (done()) {
    members_.clear();
    second_ = {};
    weights_ = ArguedWeights();
    worths_ = {};
  }
  return outcomes;
}

void Portfolio::forget() {
  second_ = {};
  for (Member& member : members_) {
    if (member.technique && !member.technique->shrink()) {
      member.technique.reset();
    }
  }
}

}  // namespace lotpack
