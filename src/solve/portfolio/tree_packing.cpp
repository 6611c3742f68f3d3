#include "solve/portfolio/tree_packing.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "model/compatibility/partner_index.hpp"
#include "model/crossover.hpp"
#include "model/size_limits.hpp"
#include "search/forest/forest_annealer.hpp"
#include "search/set_packing/belief_propagation.hpp"
#include "search/set_packing/packing_annealer.hpp"
#include "search/set_packing/tree_enumeration.hpp"
#include "util/resumable.hpp"

namespace lotpack {
namespace {

/// In the first pass. The pool grows with the effort, up to four times that.
constexpr std::size_t kPooledPerOrder = 10;
/// The inverse temperatures of the beliefs, per batch.
constexpr double kPricingSharpness = 60;
constexpr double kRoundingSharpness = 90;
/// For each order, in the first pass.
constexpr Work kListingWork = 3000;
constexpr Work kWalkingWork = 1500;
constexpr Work kPolishingWork = 3000;

class TreePacking : public Technique {
 public:
  TreePacking(const Instance& instance, Graph graph, std::uint64_t seed)
      : instance_(instance), graph_(std::move(graph)), random_(seed), steps_(pack_again()) {
    for (OrderIndex order = 0; order < instance.size(); ++order) {
      prices_.push_back(static_cast<double>(slack_of(instance, order)) /
                        static_cast<double>(instance.capacity));
    }
  }

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    budget_ = &budget;
    to_beat_ = turn.best.batch_count();
    while (!budget.exhausted() && steps_.advance()) {
    }
  }

  [[nodiscard]] bool finished() const override { return steps_.done(); }
  [[nodiscard]] bool is_warming_up() const override { return !has_packed_; }

 private:
  /// Passes of growing effort, for as long as they keep up with the other techniques.
  Resumable pack_again() {
    // The last count of an exact pass and of a damped one. After one of each, the better goes on.
    std::array<BatchCount, 2> counts{};
    for (int pass = 0, misses = 0; misses < 5; ++pass) {
      effort_ = Work{1} << std::min(pass, 4);
      for (int round = pass == 0 ? 0 : 2; round < 3; ++round) {
        for (Resumable pricing = generate(round == 0); pricing.advance();) {
          co_await std::suspend_always{};
        }
      }
      const bool damped = counts[1] < counts[0] || (counts[1] == counts[0] && pass % 2 == 1);
      for (Resumable rounding = round_to_plan(damped); rounding.advance();) {
        co_await std::suspend_always{};
      }
      const BatchCount count = finding().plan->batch_count();
      has_packed_ = true;
      counts[damped ? 1 : 0] = count;
      misses = count < to_beat_ ? 0 : misses + (count == to_beat_ ? 1 : 2);
      if ((pass == 0 ? count : std::ranges::min(counts)) > to_beat_ + 2 + instance_.size() / 1000) {
        co_return;
      }
      to_beat_ = std::min(to_beat_, count);
    }
  }

  Resumable generate(bool first) {
    TreeEnumeration trees(instance_, graph_, prices_, kListingWork * effort_);
    while (!trees.list(pool_, *budget_)) {
      co_await std::suspend_always{};
    }
    std::vector<std::uint32_t> ranking;
    for (int softness = first ? 4 : 2; softness >= 1; softness /= 2) {
      BeliefPropagation beliefs(pool_, prices_, kPricingSharpness / softness);
      for (int sweep = 0; sweep < 15; ++sweep) {
        beliefs.sweep(0, 0, *budget_);
        co_await std::suspend_always{};
      }
      prices_ = beliefs.prices();
      ranking = softness == 1 ? beliefs.ranking() : ranking;
    }
    ranking.resize(std::min(
        ranking.size(),
        kPooledPerOrder * static_cast<std::size_t>(std::min<Work>(effort_, 4)) * instance_.size()));
    pool_ = pool_.subset(ranking);
    budget_->spend(Work{pool_.size()} * 50);
  }

  /// Exact cavity messages suit graphs that are locally trees, and oscillate on short cycles. So
  /// every other pass is `damped`: it starts halfway to the messages of the smoothed linear
  /// program.
  Resumable round_to_plan(bool damped) {
    constexpr int kSweeps = 150;
    BeliefPropagation beliefs(pool_, prices_, kRoundingSharpness);
    for (int sweep = 0; sweep < kSweeps; ++sweep) {
      const double progress = static_cast<double>(sweep) / kSweeps;
      beliefs.sweep(damped ? (1 + progress) / 2 : 1, progress * (damped ? progress : 1) / 5,
                    *budget_);
      co_await std::suspend_always{};
    }

    constexpr int kStages = 20;
    PackingAnnealer walk(pool_, instance_.size(), beliefs.ranking());
    std::vector<std::uint32_t> packing = walk.packing();
    BatchCount saving = walk.saving();
    for (int stage = 0; stage < kStages; ++stage) {
      Budget share = budget_->subtask(kWalkingWork / kStages * effort_ * instance_.size());
      walk.walk(0.2 * std::pow(0.5, 1.0 * stage / kStages), random_, share);
      budget_->spend(share.spent());
      if (walk.saving() > saving) {
        saving = walk.saving();
        packing = walk.packing();
      }
      co_await std::suspend_always{};
    }

    Plan best = pool_.plan(instance_, packing);
    ForestAnnealer annealer(instance_, best, random_, *budget_);
    for (int stage = 0; stage < kStages; ++stage) {
      const double temperature = 0.02 * std::pow(0.15, 1.0 * stage / kStages);
      Budget share = budget_->subtask(kPolishingWork / kStages * effort_ * instance_.size());
      annealer.run({temperature, temperature}, 0, share);
      budget_->spend(share.spent());
      if (annealer.best_batches() < best.batch_count()) {
        best = annealer.best_plan();
      }
      co_await std::suspend_always{};
    }
    finding().plan = partition_crossover(instance_, best, finding().plan.value_or(best));
  }

  const Instance& instance_;
  Graph graph_;
  Random random_;
  PackingCandidates pool_;
  std::vector<double> prices_;
  Work effort_ = 1;
  bool has_packed_ = false;
  /// These two are those of the current turn.
  Budget* budget_ = nullptr;
  BatchCount to_beat_ = 0;
  Resumable steps_;
};

}  // namespace

std::unique_ptr<Technique> make_tree_packing(const Instance& instance, std::uint64_t seed) {
  const OrderIndex size = instance.size();
  if (instance.orders_per_batch != 2 || !instance.cuts_freely() ||
      size < size_limits().fewest_orders_for_packing ||
      size > size_limits().most_orders_for_packing) {
    return nullptr;
  }
  std::optional<Graph> graph = list_pairs(instance.compatibility, size,
                                          size_limits().most_pairs_per_order_for_packing * size);
  return graph ? std::make_unique<TreePacking>(instance, std::move(*graph), seed) : nullptr;
}

}  // namespace lotpack
