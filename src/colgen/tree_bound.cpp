#include "colgen/tree_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bound/cheap_bounds.hpp"
#include "colgen/pattern_pool.hpp"
#include "colgen/pricing/tree_growth.hpp"
#include "colgen/pricing/tree_pricer.hpp"
#include "util/gather.hpp"

namespace lotpack {
namespace {

constexpr double kDualStride = 0.07;
/// In batches for each order.
constexpr double kLittleWaste = 0.03;
/// Duals overshoot at first, so their sum means little before this many rounds.
constexpr int kRoundsToSettle = 5;

}  // namespace

TreeBound::TreeBound(const OrderTypes& types, const Hypergraph& hypergraph, DualWeights start)
    : types_(types),
      hypergraph_(hypergraph),
      apart_(types.instance().unconsolidated()),
      steps_(generate(std::move(start))) {}

void TreeBound::run(BatchCount known, BatchCount plan, Budget& budget) {
  budget_ = &budget;
  bound_ = std::max(bound_, known);
  plan_ = plan;
  while (!budget.exhausted() && bound_ < plan && steps_.advance()) {
  }
}

Resumable TreeBound::generate(DualWeights start) {
  std::unique_ptr<ExactPricer> pricer;
  const std::unique_ptr<HeuristicPricer> heuristic = make_tree_growth(types_, hypergraph_);
  budget_->spend(30 * Work{hypergraph_.size()});
  std::vector<double> duals = starting_duals(types_, start);
  do {
    ProximalProgram program(duals, kDualStride);
    for (Resumable rounds = price_quickly(program, *heuristic); rounds.advance();) {
      co_await std::suspend_always{};
    }
    // An estimate above the plan shows that pricing misses large patterns, which take too long.
    const double hope = reach(program);
    const auto bound = static_cast<double>(bound_);
    const auto plan = static_cast<double>(plan_);
    if (hope > plan + tolerance() || hope - bound < (plan - bound) / 8) {
      co_return;
    }
    pricer = pricer ? std::move(pricer) : relax(hope);
    if (!pricer) {
      co_return;
    }
    duals = program.duals();
    for (Resumable rounds = price_exactly(program, *pricer); rounds.advance();) {
      co_await std::suspend_always{};
    }
    if (hope < static_cast<double>(bound_) + tolerance()) {
      co_return;
    }
  } while (pricer->refine());
}

Resumable TreeBound::price_quickly(ProximalProgram& program, HeuristicPricer& heuristic) {
  const std::vector<TypeIndex> all = all_orders(types_.size());
  heuristic.prepare({program.duals(), &types_.demand(), all}, *budget_);
  for (int round = 0, calm = 0; calm < 2 && round < 30; ++round) {
    const double before = reach(program);
    for (const TypeIndex type : all) {
      if (const std::optional<Pattern> pattern = heuristic.best_with(type, *budget_)) {
        program.add(*pattern, static_cast<double>(pattern->saving));
      }
      if (!budget_->spend(20)) {
        co_await std::suspend_always{};
      }
    }
    program.improve(*budget_);
    if (round >= kRoundsToSettle && reach(program) <= static_cast<double>(bound_)) {
      co_return;
    }
    calm =
        round >= kRoundsToSettle && std::abs(reach(program) - before) < tolerance() ? calm + 1 : 0;
  }
}

/// Goes on to a batch below the bound, since separators may make up for that much.
Resumable TreeBound::price_exactly(ProximalProgram& program, ExactPricer& pricer) {
  constexpr int kMostStalls = 5;
  const double step = tolerance() / 4;
  double best = 0;
  double least_reach = reach(program);
  for (int stalls = 0; stalls < kMostStalls && reach(program) > static_cast<double>(bound_ - 1);) {
    pricer.start(program.duals(), static_cast<double>(apart_ - bound_), 0);
    std::optional<PricingResult> pricing;
    while (!(pricing = pricer.price(*budget_))) {
      co_await std::suspend_always{};
    }
    for (std::size_t at = 0; at < pricing->patterns.size(); ++at) {
      program.add(pricing->patterns[at], pricing->gains[at]);
    }
    const double proven =
        pricing->most_saving ? static_cast<double>(apart_) - pricing->estimate : 0;
    bound_ = std::max(bound_, apart_ - pricing->most_saving.value_or(apart_));
    keep_higher(weights_, std::move(pricing->weights));
    program.improve(*budget_);
    // Early rounds prove nothing, but their patterns bring the reach down to what can be proven.
    stalls = proven > best + step || reach(program) < least_reach - step ? 0 : stalls + 1;
    best = std::max(best, proven);
    least_reach = std::min(least_reach, reach(program));
    if (best > reach(program) - step) {
      co_return;
    }
    co_await std::suspend_always{};
  }
}

/// The bound that the duals would prove, if they left no pattern a positive reduced cost.
double TreeBound::reach(const ProximalProgram& program) const {
  const std::vector<double>& duals = program.duals();
  return static_cast<double>(apart_) - std::accumulate(duals.begin(), duals.end(), 0.0);
}

/// The plain grid loses most where batches are full, and the elastic one where they have room.
std::unique_ptr<ExactPricer> TreeBound::relax(double hope) const {
  const double waste = hope - static_cast<double>(volume_bound(types_.instance()));
  return waste < kLittleWaste * types_.size() ? make_elastic_pricer(types_, hypergraph_)
                                              : make_tree_pricer(types_, hypergraph_);
}

}  // namespace lotpack
