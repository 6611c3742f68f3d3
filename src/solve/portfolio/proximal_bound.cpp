#include "solve/portfolio/proximal_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bound/cheap_bounds.hpp"
#include "colgen/column_search.hpp"
#include "colgen/master/proximal_program.hpp"
#include "colgen/pricing/tree_growth.hpp"
#include "colgen/pricing/tree_pricer.hpp"
#include "model/compatibility/partner_index.hpp"
#include "model/size_limits.hpp"
#include "search/forest/forest.hpp"
#include "util/gather.hpp"
#include "util/resumable.hpp"

namespace lotpack {
namespace {

constexpr double kStride = 0.07;
/// In batches for each order.
constexpr double kLittleWaste = 0.03;
/// Duals overshoot at first, so their sum means little before this many rounds.
constexpr int kRoundsToSettle = 5;

std::size_t most_edges(const Instance& instance) {
  return std::min(size_limits().most_edges_per_order_for_proximal * instance.size(),
                  size_limits().most_edges_for_proximal);
}

class ProximalBound : public Technique {
 public:
  ProximalBound(OrderTypes types, std::uint64_t seed)
      : types_(std::move(types)),
        apart_(types_.instance().unconsolidated()),
        random_(seed),
        steps_(descend()) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    budget_ = &budget;
    batches_ = static_cast<double>(turn.best.batch_count());
    bound_ = std::max(bound_, turn.bound);
    while (!budget.exhausted() && steps_.advance()) {
    }
    finding().bound = bound_;
  }

  [[nodiscard]] bool finished() const override { return steps_.done(); }

 private:
  /// On each grid, quick pricing shows what there is to gain, and exact pricing proves it.
  Resumable descend() {
    const Instance& instance = types_.instance();
    const Hypergraph hypergraph(types_, most_edges(instance), random_, *budget_);
    if (!hypergraph.complete()) {
      co_return;
    }
    std::unique_ptr<ExactPricer> pricer;
    const std::unique_ptr<HeuristicPricer> heuristic = make_tree_growth(types_, hypergraph);
    budget_->spend(30 * Work{hypergraph.size()});
    std::vector<double> duals;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      duals.push_back(static_cast<double>(slack_of(instance, order)) /
                      static_cast<double>(instance.capacity));
    }
    do {
      ProximalProgram program(duals, kStride);
      for (Resumable rounds = price_quickly(program, *heuristic); rounds.advance();) {
        co_await std::suspend_always{};
      }
      // An estimate above the plan shows that pricing misses large patterns, which take too long.
      const double hope = reach(program);
      const auto bound = static_cast<double>(bound_);
      if (hope > batches_ + tolerance() || hope - bound < (batches_ - bound) / 8) {
        co_return;
      }
      pricer = pricer ? std::move(pricer) : relax(hypergraph, hope);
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

  Resumable price_quickly(ProximalProgram& program, HeuristicPricer& heuristic) {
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
      calm = round >= kRoundsToSettle && std::abs(reach(program) - before) < tolerance() ? calm + 1
                                                                                         : 0;
    }
  }

  /// Goes on to a batch below the bound, since separators may make up for that much.
  Resumable price_exactly(ProximalProgram& program, ExactPricer& pricer) {
    constexpr int kMostStalls = 5;
    const double step = tolerance() / 4;
    double best = 0;
    double least_reach = reach(program);
    for (int stalls = 0;
         stalls < kMostStalls && reach(program) > static_cast<double>(bound_ - 1);) {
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
      keep_higher(finding().weights, std::move(pricing->weights));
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
  [[nodiscard]] double reach(const ProximalProgram& program) const {
    const std::vector<double>& duals = program.duals();
    return static_cast<double>(apart_) - std::accumulate(duals.begin(), duals.end(), 0.0);
  }

  /// The plain grid loses most where batches are full, and the elastic one where they have room.
  [[nodiscard]] std::unique_ptr<ExactPricer> relax(const Hypergraph& hypergraph,
                                                   double hope) const {
    const double waste = hope - static_cast<double>(volume_bound(types_.instance()));
    return waste < kLittleWaste * types_.size() ? make_elastic_pricer(types_, hypergraph)
                                                : make_tree_pricer(types_, hypergraph);
  }

  /// In batches.
  [[nodiscard]] double tolerance() const { return 0.03 + 1e-4 * types_.size(); }

  OrderTypes types_;
  BatchCount apart_;
  Random random_;
  BatchCount bound_ = 0;
  /// These two are those of the current turn.
  Budget* budget_ = nullptr;
  double batches_ = 0;
  Resumable steps_;
};

}  // namespace

std::unique_ptr<Technique> make_proximal_bound(const Instance& instance, std::uint64_t seed) {
  if (instance.size() < size_limits().fewest_orders_for_proximal ||
      instance.size() > size_limits().most_orders_for_proximal || instance.all_whole() ||
      !list_pairs(instance.compatibility, instance.size(), most_edges(instance)) ||
      (OrderTypes(instance, true).has_twins() && ColumnSearch::suits(instance))) {
    return nullptr;
  }
  return std::make_unique<ProximalBound>(OrderTypes(instance, false), seed);
}

}  // namespace lotpack
