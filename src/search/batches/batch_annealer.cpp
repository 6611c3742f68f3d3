#include "search/batches/batch_annealer.hpp"

#include <cassert>

#include "search/batches/ruin_and_recreate.hpp"
#include "search/batches/trades.hpp"

namespace lotpack {
namespace {

/// A toll keeps a vessel or two idle, which a smaller count cannot spare.
bool takes_toll(const VesselType& vessel) { return vessel.is_counted() && vessel.count >= 4; }

}  // namespace

struct BatchAnnealer::Walk {
  Walk(const Instance& instance, const Plan& start, Aim aim, PartnerDraw& partners,
       std::uint64_t seed)
      : plan(instance, start, aim),
        draw(plan, partners, seed),
        trades(plan, draw),
        rebuilds(plan, draw) {}

  WorkingPlan plan;
  LotDraw draw;
  Trades trades;
  RuinAndRecreate rebuilds;
};

BatchAnnealer::BatchAnnealer(const Instance& instance, const Plan& plan, Random& random,
                             Budget& budget, Work planned, Aim aim)
    : Annealer(instance, random, budget),
      random_(random.next()),
      aim_(aim),
      fades_(!instance.loads.has_flat_costs() || instance.loads.vessel_count() > 1),
      partners_(sorted(), planned) {
  if (aim == Aim::saving &&
      (instance.loads.vessel_count() > 1 || instance.loads.leaving.is_used()) &&
      std::ranges::any_of(instance.loads.vessels, takes_toll)) {
    tolls_ = Gauge(instance).fluid_tolls();
  }
  start_from(to_sorted(plan));
}

BatchAnnealer::~BatchAnnealer() = default;

void BatchAnnealer::start_from(const Plan& plan) {
  const bool waits = sorted().loads.may_run_short() && !Ledger(sorted(), plan).is_complete();
  walk_ =
      std::make_unique<Walk>(sorted(), plan, waits ? Aim::room : aim_, partners_, random_.next());
}

void BatchAnnealer::set_tolls(std::span<const double> tolls) {
  if (!tolls_.empty() && !tolls.empty()) {
    tolls_.assign(tolls.begin(), tolls.end());
  }
}

void BatchAnnealer::run(const Cooling& cooling, Cost enough, Budget& budget) {
  // The last part of a run has no tolls, so that no cheap vessel stays idle.
  constexpr double kTollFreeShare = 0.12;
  const auto total = static_cast<double>(budget.left());
  const std::int64_t polls_per_toll = 1 + sorted().loads.vessel_count() / 8;
  best_.reset();
  Work next_copy = 0;
  for (std::int64_t poll = 0; !budget.exhausted(); ++poll) {
    if (walk_->plan.landscape().aim() == Aim::room && walk_->plan.ledger().is_complete()) {
      start_from(walk_->plan.plan());
      next_copy = poll = 0;
    }
    WorkingPlan& plan = walk_->plan;
    if (plan.ledger().is_complete() && plan.ledger().cost() <= enough) {
      break;
    }
    // Where the cost is the count of batches, it never rises again.
    if (plan.weighs_costs() && !plan.landscape().has_second_aim() && budget.spent() >= next_copy) {
      const Cost cost = plan.ledger().cost();
      const bool is_record = !best_ || cost < best_cost_;
      if (is_record) {
        best_ = plan.plan();
        best_cost_ = cost;
      }
      const Work work =
          is_record || !plan.ledger().is_complete() ? sorted().size() / 2 + plan.lot_count() : 0;
      budget.spend(work);
      next_copy = budget.spent() + 16 * work;
    }
    const double left = static_cast<double>(budget.left()) / total;
    plan.set_temperature(cooling.at(left));
    fade_relief(cooling);
    if (plan.landscape().aim() == Aim::saving && plan.weighs_costs() &&
        (poll == 0 || (!tolls_.empty() && poll % polls_per_toll == 0))) {
      adjust_tolls(left > kTollFreeShare ? cooling.at(left) : 0);
      charge_tolls(left > kTollFreeShare);
    }
    budget.spend(walk(enough));
  }
  assert(walk_->plan.is_consistent());
}

/// Only ruin and recreate changes what is left, and trades do best where lots pool.
double BatchAnnealer::trades_per_ruin() const {
  const WorkingPlan& plan = walk_->plan;
  if (walk_->rebuilds.leaves_any()) {
    return 1;
  }
  if (plan.pools()) {
    return aim_ == Aim::saving ? 8 : 5;
  }
  return plan.weighs_costs() ? 5 : 3;
}

Work BatchAnnealer::walk(Cost enough) {
  auto& [plan, draw, trades, rebuilds] = *walk_;
  const bool waits = !plan.ledger().is_complete();
  const double trading = trades_per_ruin();
  Work total = 0;
  for (int move = 0; move < kMovesBetweenPolls && total < 64 * kMovesBetweenPolls; ++move) {
    const bool ruins = until_ruin_ <= 0;
    if (const std::optional<LotIndex> lot = draw.start();
        ruins && rebuilds.leaves_any() &&
        (!lot || draw.below(4) < (rebuilds.has_waiting() ? 3U : 2U))) {
      rebuilds.attempt_for_left();
    } else if (lot) {
      ruins ? rebuilds.attempt(*lot) : trades.attempt(*lot);
    }
    const Work work = draw.take_work();
    total += work;
    until_ruin_ +=
        ruins ? static_cast<Work>(trading * static_cast<double>(std::min<Work>(work, 1 << 16)))
              : -work;
    until_ruin_ = std::max<Work>(until_ruin_, -1000);
    if (plan.ledger().is_complete() && (waits || plan.ledger().cost() <= enough)) {
      break;
    }
  }
  return total;
}

/// Where costs differ by less than a batch, the landscape would hide small savings. So it is
/// levelled as the search freezes.
void BatchAnnealer::fade_relief(const Cooling& cooling) {
  WorkingPlan& plan = walk_->plan;
  if (fades_ && plan.landscape().aim() == Aim::saving) {
    const double relief = cooling.relief * std::min(1.0, plan.temperature() / cooling.level_below);
    if (std::abs(relief - plan.landscape().relief()) > 0.2 * relief) {
      plan.set_relief(relief);
      walk_->draw.charge(2 * Work{plan.lot_count()});
    }
  }
}

/// A toll rises while its vessel is out of stock, and falls while some stand idle.
void BatchAnnealer::adjust_tolls(double temperature) {
  const WorkingPlan& plan = walk_->plan;
  const double per_cost = plan.landscape().per_cost();
  const double step = (sorted().loads.leaving.is_used() ? 0.3 : 0.03) * temperature / per_cost;
  for (VesselIndex vessel = 0; vessel < tolls_.size(); ++vessel) {
    const auto idle = static_cast<double>(std::min<BatchCount>(plan.ledger().stock(vessel), 8));
    tolls_[vessel] = std::clamp(tolls_[vessel] + (idle > 0 ? -2 * idle : 1) * step, 0.0,
                                (sorted().loads.leaving.is_used() ? 4 : 1) / per_cost);
  }
}

void BatchAnnealer::charge_tolls(bool in_full) {
  WorkingPlan& plan = walk_->plan;
  std::vector<double> energies(sorted().loads.vessel_count());
  for (VesselIndex vessel = 0; vessel < tolls_.size() && in_full; ++vessel) {
    if (takes_toll(sorted().loads.vessels[vessel])) {
      energies[vessel] = tolls_[vessel] * plan.landscape().per_cost();
    }
  }
  plan.set_tolls(energies);
  walk_->draw.charge(20 + 12 * std::ssize(energies));
}

Plan BatchAnnealer::last_plan() const { return from_sorted(walk_->plan.plan()); }

Plan BatchAnnealer::best_plan() const {
  return best_ && best_cost_ < walk_->plan.ledger().cost() ? from_sorted(*best_) : last_plan();
}

}  // namespace lotpack
