#include "solve/provers/branching.hpp"

#include "colgen/batches/batch_formulation.hpp"
#include "colgen/cliques/clique_cover.hpp"
#include "colgen/core/branch_and_price.hpp"
#include "colgen/core/generation.hpp"
#include "colgen/patterns/relaxed_patterns.hpp"
#include "colgen/patterns/vessel_trees.hpp"
#include "model/compatibility/partner_index.hpp"
#include "model/size_limits.hpp"
#include "solve/provers/pattern_pricers.hpp"
#include "solve/provers/resumable_technique.hpp"
#include "solve/start_plan.hpp"

namespace lotpack {
namespace {

class Branching : public ResumableTechnique {
 public:
  enum class Columns : std::uint8_t { usual, patterns, vessel_trees };

  Branching(const Instance& instance, Columns columns, std::uint64_t seed)
      : ResumableTechnique(instance), columns_(columns), random_(seed) {}

  [[nodiscard]] bool declined() const override { return only_dives_; }

 private:
  Resumable work() override {
    if (columns_ == Columns::vessel_trees) {
      co_await over_vessel_trees();
      co_return;
    }
    if (!instance().is_plain()) {
      co_await over_batches();
      co_return;
    }
    // Branch-and-cut is much the stronger where it runs.
    if (columns_ == Columns::usual && CliqueCover::cliques_of(instance(), *stakes().budget)) {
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

  Resumable over_patterns(const OrderTypes& types) {
    const SizeLimits& limits = size_limits();
    PatternPricers pricers(
        types,
        limits.most_edges_for_simplex + limits.more_edges_per_type_for_simplex * types.size(),
        random_, *stakes().budget);
    if (stakes().budget->halted()) {
      co_return;
    }
    RealPatterns real(types, pricers.heuristic(), stakes(), known_weights(), random_.next());
    real.offer(turn().best);
    if (!pricers.is_sparse()) {
      Certificate unused;
      co_await generate_columns(real, stakes(), Purpose::dive, unused, stakes().known);
    }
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
    // Annealing finds the best trees of a sparse graph sooner than a dive does.
    constexpr Work kDelayPerOrder = 20'000;
    search.delay_dives(pricers.is_sparse() ? kDelayPerOrder * instance().size() : 0);
    offered_ = Certificate::kNoPlan;
    for (bool goes_on = true; goes_on; co_await std::suspend_always{}) {
      goes_on = advance(search);
      if (ArguedWeights weights = relaxed ? relaxed->take_weights() : ArguedWeights();
          !weights.values.empty()) {
        report(certificate_of(instance(), weights));
        keep_higher(finding().weights, std::move(weights));
      }
    }
  }

  /// Under further rules the trees are no plans, and only their linear program is solved.
  Resumable over_vessel_trees() {
    constexpr int kPatience = 12;
    const Instance relaxation = relax_to_vessels(instance());
    const OrderTypes types(relaxation, false);
    PatternPricers pricers(types,
                           2 * size_limits().most_edges_per_order_for_proximal * types.size(),
                           random_, *stakes().budget);
    const std::unique_ptr<ExactPricer> pricer =
        stakes().budget->halted() ? nullptr : pricers.make_exact(*stakes().budget);
    if (!pricer) {
      co_return;
    }
    RealPatterns real(types, pricers.heuristic(), stakes(), known_weights(), random_.next());
    RelaxedPatterns relaxed(types, *pricer, real, stakes());
    if (has_only_vessels(instance())) {
      BranchAndPrice search(
          &relaxed, real, stakes(), [this](Plan plan) { report(std::move(plan)); }, kPatience,
          random_.next());
      while (advance(search)) {
        co_await std::suspend_always{};
      }
      co_return;
    }
    relaxed.offer(turn().best);
    Certificate proof;
    Resumable steps = generate_columns(relaxed, stakes(), Purpose::root, proof);
    for (bool goes_on = true; goes_on; co_await std::suspend_always{}) {
      goes_on = steps.advance();
      report(proof);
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

  Columns columns_;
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
  return suits ? std::make_unique<Branching>(instance, Branching::Columns::usual, seed) : nullptr;
}

std::unique_ptr<Technique> make_pattern_branching(const Instance& instance, std::uint64_t seed) {
  return std::make_unique<Branching>(instance, Branching::Columns::patterns, seed);
}

bool suits_vessel_trees(const Instance& instance) {
  const LoadRules& loads = instance.loads;
  const SizeLimits& limits = size_limits();
  return loads.vessel_count() > 1 && loads.limits.empty() && !loads.has_counts() &&
         loads.has_flat_costs() && !loads.leaving.is_used() && !instance.all_whole() &&
         instance.size() <= limits.most_types_for_batch_dives &&
         std::ranges::max(instance.quantities) / kMostBatchesInVesselTrees <
             std::ranges::min(loads.vessels, {}, &VesselType::capacity).capacity &&
         std::ranges::all_of(loads.vessels,
                             [](const VesselType& vessel) {
                               return vessel.cost > 0 && vessel.cost < Cost{1} << 40U;
                             }) &&
         list_pairs(instance.compatibility, instance.size(),
                    limits.most_edges_per_order_for_proximal * instance.size());
}

std::unique_ptr<Technique> make_vessel_tree_branching(const Instance& instance,
                                                      std::uint64_t seed) {
  return suits_vessel_trees(instance)
             ? std::make_unique<Branching>(instance, Branching::Columns::vessel_trees, seed)
             : nullptr;
}

}  // namespace lotpack
