#include "solve/portfolio/proximal_bound.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "bound/cheap_bounds.hpp"
#include "colgen/column_search.hpp"
#include "colgen/master/proximal_program.hpp"
#include "colgen/pricing/tree_growth.hpp"
#include "colgen/pricing/tree_relaxation.hpp"
#include "model/compatibility/partner_index.hpp"
#include "search/forest/forest.hpp"
#include "util/gather.hpp"
#include "util/resumable.hpp"

namespace lotpack {
namespace {

/// A simplex is as quick on fewer orders than this.
constexpr OrderIndex kFewestToDescend = 30;
constexpr OrderIndex kMostToDescend = 50'000;
constexpr double kStride = 0.07;
/// In batches for each order.
constexpr double kLittleWaste = 0.03;
/// Prices overshoot at first, so their sum means little before this many rounds.
constexpr int kRoundsToSettle = 5;

/// Setting up the pricing cannot be halted, which caps the total.
std::size_t most_links(const Instance& instance) {
  return std::min<std::size_t>(16 * std::size_t{instance.size()}, 250'000);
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
    const Links links(types_, most_links(instance), random_, *budget_);
    if (!links.complete()) {
      co_return;
    }
    std::unique_ptr<Relaxation> relaxation;
    const std::unique_ptr<GroupFinder> finder = make_tree_growth(types_, links);
    budget_->spend(30 * Work{links.size()});
    std::vector<double> prices;
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      prices.push_back(static_cast<double>(slack_of(instance, order)) /
                       static_cast<double>(instance.capacity));
    }
    do {
      ProximalProgram program(prices, kStride);
      for (Resumable rounds = price_quickly(program, *finder); rounds.advance();) {
        co_await std::suspend_always{};
      }
      // Above the plan, the groups that matter are too large to price in time.
      const double hope = reach(program);
      const auto bound = static_cast<double>(bound_);
      if (hope > batches_ + tolerance() || hope - bound < (batches_ - bound) / 8) {
        co_return;
      }
      relaxation = relaxation ? std::move(relaxation) : relax(links, hope);
      if (!relaxation) {
        co_return;
      }
      prices = program.prices();
      for (Resumable rounds = price_exactly(program, *relaxation); rounds.advance();) {
        co_await std::suspend_always{};
      }
      if (hope < static_cast<double>(bound_) + tolerance()) {
        co_return;
      }
    } while (relaxation->refine());
  }

  Resumable price_quickly(ProximalProgram& program, GroupFinder& finder) {
    const std::vector<TypeIndex> all = all_orders(types_.size());
    finder.prepare({program.prices(), &types_.demand(), all}, *budget_);
    for (int round = 0, calm = 0; calm < 2 && round < 30; ++round) {
      const double before = reach(program);
      for (const TypeIndex type : all) {
        if (const std::optional<Group> group = finder.best_with(type, *budget_)) {
          program.add(*group, static_cast<double>(group->saving));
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
  Resumable price_exactly(ProximalProgram& program, Relaxation& relaxation) {
    constexpr int kMostStalls = 5;
    const double step = tolerance() / 4;
    double best = 0;
    double least_reach = reach(program);
    for (int stalls = 0;
         stalls < kMostStalls && reach(program) > static_cast<double>(bound_ - 1);) {
      relaxation.start(program.prices(), static_cast<double>(apart_ - bound_), 0);
      std::optional<Pricing> pricing;
      while (!(pricing = relaxation.price(*budget_))) {
        co_await std::suspend_always{};
      }
      for (std::size_t at = 0; at < pricing->groups.size(); ++at) {
        program.add(pricing->groups[at], pricing->gains[at]);
      }
      const double proven =
          pricing->most_saving ? static_cast<double>(apart_) - pricing->estimate : 0;
      bound_ = std::max(bound_, apart_ - pricing->most_saving.value_or(apart_));
      keep_higher(finding().costs, std::move(pricing->costs));
      program.improve(*budget_);
      // Early rounds prove nothing, but their groups bring the reach down to what can be proven.
      stalls = proven > best + step || reach(program) < least_reach - step ? 0 : stalls + 1;
      best = std::max(best, proven);
      least_reach = std::min(least_reach, reach(program));
      if (best > reach(program) - step) {
        co_return;
      }
      co_await std::suspend_always{};
    }
  }

  /// The bound that the prices would prove, if they left no group a profit.
  [[nodiscard]] double reach(const ProximalProgram& program) const {
    const std::vector<double>& prices = program.prices();
    return static_cast<double>(apart_) - std::accumulate(prices.begin(), prices.end(), 0.0);
  }

  /// Rounding down weakens the bound on full batches, and leeway on those that have room.
  [[nodiscard]] std::unique_ptr<Relaxation> relax(const Links& links, double hope) const {
    const double waste = hope - static_cast<double>(volume_bound(types_.instance()));
    return waste < kLittleWaste * types_.size() ? make_elastic_relaxation(types_, links)
                                                : make_tree_relaxation(types_, links);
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
  if (instance.size() < kFewestToDescend || instance.size() > kMostToDescend ||
      instance.all_whole() ||
      !list_pairs(instance.compatibility, instance.size(), most_links(instance)) ||
      (OrderTypes(instance, true).has_twins() && ColumnSearch::suits(instance))) {
    return nullptr;
  }
  return std::make_unique<ProximalBound>(OrderTypes(instance, false), seed);
}

}  // namespace lotpack
