#include "solve/provers/branching.hpp"

#include "colgen/batches/batch_formulation.hpp"
#include "colgen/cliques/clique_cover.hpp"
#include "colgen/core/branch_and_price.hpp"
#include "colgen/core/generation.hpp"
#include "colgen/patterns/relaxed_patterns.hpp"
#include "model/size_limits.hpp"
#include "solve/provers/pattern_pricers.hpp"
#include "solve/provers/resumable_technique.hpp"
#include "solve/start_plan.hpp"

namespace lotpack {
namespace {

class Branching : public ResumableTechnique {
 public:
  Branching(const Instance& instance, bool tries_cliques, std::uint64_t seed)
      : ResumableTechnique(instance), tries_cliques_(tries_cliques), random_(seed) {}

  [[nodiscard]] bool declined() const override { return only_dives_; }

 private:
  Resumable work() override {
    if (!instance().is_plain()) {
      co_await over_batches();
      co_return;
    }
    if (auto cliques =
            tries_cliques_ ? CliqueCover::cliques_of(instance(), *stakes().budget) : std::nullopt) {
      CliqueCover cover(instance(), std::move(*cliques), random_.next());
      co_await over_cliques(cover);
      co_return;
    }
    const OrderTypes types(instance(), true);
    co_await over_patterns(types);
    // Twins cannot be branched on, so once they have given what they can, they are told apart.
    if (types.has_twins() && instance().size() <= size_limits().most_orders_to_split_twins) {
      const OrderTypes singles(instance(), false);
      co_await over_patterns(singles);
    }
  }

  Resumable over_batches() {
    constexpr int kBriefPatience = 6;
    const PieceTypes types(instance(), Detail::exact);
    if (!suits_simplex(types)) {
      co_return;
    }
    BatchFormulation formulation(types, MasterMethod::simplex, stakes(), known_weights(),
                                 random_.next());
    BranchAndPrice search(
        formulation, stakes(),
        [this](Plan fixed) { report(completed_plan(instance(), std::move(fixed))); },
        suits_dives(instance()) ? std::numeric_limits<int>::max() : kBriefPatience, random_.next());
    offered_ = Certificate::kNoPlan;
    for (bool goes_on = true; goes_on; co_await std::suspend_always{}) {
      goes_on = advance(search);
      keep_higher(finding().weights, formulation.take_weights());
    }
  }

  Resumable over_cliques(CliqueCover& cover) {
    for (; !cover.finished(); co_await std::suspend_always{}) {
      cover.run(stakes().known, stakes().best, *stakes().budget);
      report(Certificate(instance(), Certificate::Exhausted{cover.lower_bound()}));
      if (std::optional<Plan> plan = cover.take_plan()) {
        report(std::move(*plan));
      }
    }
  }

  Resumable over_patterns(const OrderTypes& types) {
    const SizeLimits& limits = size_limits();
    PatternPricers pricers(
        types,
        limits.most_edges_for_simplex + limits.more_edges_per_type_for_simplex * types.size(),
        random_, *stakes().budget);
    if (stakes().budget->halted()) {
      co_return;
    }
    // Heuristic pricing is much the quicker, so the exact one starts where that ends.
    RealPatterns real(types, pricers.heuristic(), stakes(), known_weights(), random_.next());
    real.offer(turn().best);
    Certificate unused;
    co_await generate_columns(real, stakes(), Purpose::dive, unused, stakes().known);
    const std::unique_ptr<ExactPricer> pricer = pricers.make_exact(*stakes().budget);
    std::optional<RelaxedPatterns> relaxed;
    if (pricer) {
      relaxed.emplace(types, *pricer, real, stakes());
    }
    only_dives_ = !pricer;
    constexpr int kPatienceWithTwins = 8;
    BranchAndPrice search(
        relaxed ? &*relaxed : nullptr, real, stakes(),
        [this](Plan plan) { report(std::move(plan)); },
        types.has_twins() && instance().size() <= limits.most_orders_to_split_twins
            ? kPatienceWithTwins
        : instance().all_whole() ? 60
                                 : 12,
        random_.next());
    offered_ = Certificate::kNoPlan;
    for (bool goes_on = true; goes_on; co_await std::suspend_always{}) {
      goes_on = advance(search);
      if (DualWeights weights = relaxed ? relaxed->take_weights() : DualWeights();
          !weights.empty()) {
        report(Certificate(instance(), Certificate::Cover{weights, {kBatchWeight}}));
        keep_higher(finding().weights, std::move(weights));
      }
    }
  }

  bool advance(BranchAndPrice& search) {
    if (const Cost cost = instance().cost_of(turn().best); cost < offered_) {
      offered_ = cost;
      search.offer(turn().best);
    }
    const bool goes_on = search.advance();
    report(search.proof());
    return goes_on;
  }

  bool tries_cliques_;
  Random random_;
  /// The cost of the last plan that the search in hand was given.
  Cost offered_ = Certificate::kNoPlan;
  bool only_dives_ = false;
};

}  // namespace

bool suits_simplex(const PieceTypes& types) {
  return types.size() <= (suits_dives(types.instance())
                              ? size_limits().most_types_for_batch_dives
                              : size_limits().most_types_for_batch_branching);
}

bool suits_dives(const Instance& instance) {
  constexpr BatchCount kManyBatches = 4;
  return instance.all_whole() || !instance.loads.steps.empty() ||
         instance.unconsolidated() / kManyBatches >= instance.size();
}

bool suits_patterns(const Instance& instance) {
  return instance.size() <= size_limits().most_types_for_simplex ||
         (instance.size() <= size_limits().most_orders_for_simplex &&
          OrderTypes(instance, true).size() <= size_limits().most_types_for_simplex);
}

std::unique_ptr<Technique> make_branching(const Instance& instance, std::uint64_t seed) {
  const bool suits = instance.is_plain() ? suits_patterns(instance)
                                         : instance.size() <= size_limits().most_orders_for_simplex;
  return suits ? std::make_unique<Branching>(instance, true, seed) : nullptr;
}

std::unique_ptr<Technique> make_pattern_branching(const Instance& instance, std::uint64_t seed) {
  return std::make_unique<Branching>(instance, false, seed);
}

}  // namespace lotpack
