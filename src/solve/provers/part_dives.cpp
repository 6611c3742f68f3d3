#include "solve/provers/part_dives.hpp"

#include <algorithm>

#include "bound/load_bounds.hpp"
#include "colgen/batches/batch_formulation.hpp"
#include "colgen/core/dive.hpp"
#include "colgen/core/part_draw.hpp"
#include "colgen/patterns/real_patterns.hpp"
#include "colgen/patterns/vessel_trees.hpp"
#include "model/crossover.hpp"
#include "model/part.hpp"
#include "model/size_limits.hpp"
#include "solve/provers/branching.hpp"
#include "solve/provers/pattern_pricers.hpp"
#include "solve/provers/resumable_technique.hpp"
#include "solve/start_plan.hpp"

namespace lotpack {
namespace {

/// Parts come in sizes that double, counted in pieces.
constexpr std::size_t kSmallestPart = 24;
constexpr std::size_t kLargestPart = 768;

std::size_t pieces_in(const Plan& plan) {
  std::size_t pieces = 0;
  for (const Batch batch : plan) {
    pieces += batch.pieces.size();
  }
  return pieces;
}

/// Replaces the part's plan, unless the dive ends at a dearer one.
Resumable dive_on(Formulation& formulation, Part& part, const Stakes& stakes, Random& random) {
  if (stakes.budget->halted()) {
    co_return;
  }
  formulation.offer(part.plan);
  const PlanReceiver receiver = [&](Plan fixed) {
    stakes.budget->spend(200 + 20 * Work{part.instance.size()} +
                         2000 * std::ssize(Ledger(part.instance, fixed).unfinished_orders()));
    Plan plan = completed_plan(part.instance, std::move(fixed));
    if (part.instance.cost_of(plan) <= stakes.best) {
      part.plan = std::move(plan);
    }
  };
  Dive dive(formulation, stakes, receiver, random.next());
  const Dive::Style style{.noise = 0.2, .held_back = random.below(2), .takes_ties = true};
  co_await dive.run(style);
}

Resumable repack(Part& part, DualWeights start, const Stakes& stakes, Random& random) {
  constexpr std::size_t kEdgesPerType = 60;
  if (part.instance.is_plain() ||
      (has_only_vessels(part.instance) && suits_vessel_trees(part.instance))) {
    const OrderTypes types(part.instance, part.instance.is_plain());
    PatternPricers pricers(types, kEdgesPerType * types.size(), random, *stakes.budget);
    RealPatterns patterns(types, pricers.heuristic(), stakes, start, random.next());
    co_await dive_on(patterns, part, stakes, random);
  } else {
    const PieceTypes types(part.instance, Detail::exact);
    BatchFormulation batches(types, MasterMethod::simplex, stakes, start, random.next());
    co_await dive_on(batches, part, stakes, random);
  }
}

class PartDives : public ResumableTechnique {
 public:
  PartDives(const Instance& instance, std::uint64_t seed)
      : ResumableTechnique(instance), random_(seed) {}

 private:
  Resumable work() override {
    if (suits_whole_dives()) {
      co_await dive_on_all();
    }
    PartDraw draw(instance(), instance().is_plain() || has_only_vessels(instance()), random_);
    weights_ = volumes_in(instance(), tightest_dimension(instance()));
    plan_ = turn().best;
    const std::size_t pieces = pieces_in(plan_);
    for (std::size_t size = 2 * kSmallestPart; size <= std::min(pieces, kLargestPart); size *= 2) {
      work_by_size_.push_back(0);
    }
    stakes().budget->spend(100 * Work{instance().size()});
    for (Work fruitless = 0; fruitless < 200 + 20 * Work{instance().size()}; ++fruitless) {
      // At a tie the dives keep their own batches, whose waste lies in fewer of them.
      if (instance().cost_of(turn().best) < instance().cost_of(plan_)) {
        plan_ = partition_crossover(instance(), plan_, turn().best);
      }
      keep_higher(weights_, known_weights());
      const Cost before = instance().cost_of(plan_);
      co_await sweep(draw);
      if (instance().cost_of(plan_) < before) {
        fruitless = 0;
        report(plan_);
      }
      if (!stakes().budget->spend(200 + 12 * Work{instance().size()})) {
        co_await std::suspend_always{};
      }
    }
  }

  /// The program says most about small batches of whole orders. Where a graph has no geometry, a
  /// part keeps few of its pairs, so only a dive on all orders can use that.
  [[nodiscard]] bool suits_whole_dives() const {
    constexpr std::size_t kMostInBatch = 4;
    const std::size_t pieces = pieces_in(turn().best);
    return instance().compatibility.pairs && instance().orders_per_batch > 2 &&
           instance().size() > kLargestPart / 2 &&
           instance().size() <= size_limits().most_orders_for_proximal &&
           pieces <= kMostInBatch * turn().best.entry_count() &&
           pieces <= instance().size() + instance().size() / 10;
  }

  /// Each dive is more careful than the last, for as long as that gains.
  Resumable dive_on_all() {
    const PieceTypes types(instance(), Detail::exact);
    for (const double haste : {0.005, 0.00125, 0.0003}) {
      BatchFormulation batches(types, MasterMethod::proximal, stakes(), known_weights(),
                               random_.next());
      if (stakes().budget->halted()) {
        co_return;
      }
      Cost cost = 0;
      const PlanReceiver receiver = [&](Plan fixed) {
        Plan plan = completed_plan(instance(), std::move(fixed));
        cost = instance().cost_of(plan);
        report(std::move(plan));
      };
      Dive dive(batches, stakes(), receiver, random_.next());
      const Dive::Style style{.noise = 0.02, .haste = haste};
      co_await dive.run(style);
      if (cost > stakes().best) {
        co_return;
      }
    }
  }

  /// Putting the plan together takes linear time, so a large one has several parts repacked first.
  Resumable sweep(PartDraw& draw) {
    const std::size_t count = 1 + instance().size() / 2000;
    draw.start(plan_, weights_);
    const Ledger ledger(instance(), plan_);
    std::vector<bool> is_repacked(plan_.entry_count());
    std::vector<OrderIndex> waiting = ledger.unfinished_orders();
    Plan plan;
    for (std::size_t number = 0; number < count; ++number) {
      // Each size gets the same work.
      const auto size = std::ranges::min_element(work_by_size_);
      std::vector<std::uint32_t> entries =
          draw.next(kSmallestPart << (size - work_by_size_.begin()), random_);
      if (entries.empty()) {
        break;
      }
      for (const std::uint32_t entry : entries) {
        is_repacked[entry] = true;
      }
      add_waiting(waiting, entries);
      Part part = part_of(instance(), plan_, ledger, entries);
      deal_idle_vessels(ledger, number, count, part);
      *size += 1;
      stakes().budget->spend(1000 + 100 * Work{part.instance.size()});
      Stakes own{.best = part.instance.cost_of(part.plan)};
      Resumable steps = repack(part, weights_of(part), own, random_);
      for (bool goes_on = true; goes_on; co_await std::suspend_always{}) {
        own.budget = stakes().budget;
        const Work before = own.budget->spent();
        goes_on = steps.advance();
        *size += own.budget->spent() - before;
      }
      add_renumbered(plan, part.plan, part.orders);
    }
    for (std::size_t entry = 0; entry < plan_.entry_count(); ++entry) {
      if (!is_repacked[entry]) {
        plan.add_batch(plan_[entry]);
      }
    }
    // The penalty for a shortfall is not the sum of those of its parts.
    if (instance().cost_of(plan) <= instance().cost_of(plan_)) {
      plan_ = std::move(plan);
    }
  }

  /// Gives a part some of the orders that the plan leaves, as far as they suit one of its own.
  void add_waiting(std::vector<OrderIndex>& waiting, std::vector<std::uint32_t>& entries) {
    constexpr std::size_t kTriesPerEntry = 8;
    const std::size_t batches = entries.size();
    for (std::size_t tries = 0;
         tries < kTriesPerEntry * batches && entries.size() < 2 * batches && !waiting.empty();
         ++tries) {
      OrderIndex& order = waiting[random_.below(waiting.size())];
      const OrderIndex member = plan_[entries[random_.below(batches)]].pieces.front().order;
      if (member == order || instance().compatible(member, order)) {
        entries.push_back(entry_of_left(plan_, order));
        order = waiting.back();
        waiting.pop_back();
      }
    }
  }

  [[nodiscard]] DualWeights weights_of(const Part& part) const {
    DualWeights weights;
    for (OrderIndex place = 0; place < part.instance.size(); ++place) {
      const OrderIndex order = part.orders[place];
      weights.push_back(
          static_cast<DualWeight>(static_cast<double>(weights_[order]) *
                                  static_cast<double>(part.instance.quantities[place]) /
                                  static_cast<double>(instance().quantities[order])));
    }
    return weights;
  }

  Random random_;
  Plan plan_;
  DualWeights weights_;
  std::vector<Work> work_by_size_{0};
};

}  // namespace

std::unique_ptr<Technique> make_part_dives(const Instance& instance, std::uint64_t seed) {
  return std::make_unique<PartDives>(instance, seed);
}

}  // namespace lotpack
