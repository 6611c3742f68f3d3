#include "solve/provers/proximal_bound.hpp"

#include <algorithm>

#include "colgen/batches/batch_formulation.hpp"
#include "colgen/core/generation.hpp"
#include "model/compatibility/density.hpp"
#include "model/size_limits.hpp"
#include "solve/provers/branching.hpp"
#include "solve/provers/priced_parts.hpp"
#include "solve/provers/resumable_technique.hpp"
#include "solve/provers/tree_weights.hpp"

namespace lotpack {
namespace {

bool suits_batches(const Instance& instance) {
  // With no ranges to make cliques of, branch-and-price solves the same program, and branches.
  if (instance.all_whole() && instance.compatibility.range_rules.empty() && instance.is_plain()) {
    return !suits_patterns(instance);
  }
  return instance.size() >= size_limits().fewest_orders_for_proximal_batches;
}

bool suits_trees(const Instance& instance) {
  return instance.size() >= size_limits().fewest_orders_for_proximal &&
         instance.size() <= size_limits().most_orders_for_proximal && !instance.all_whole() &&
         instance.loads.vessel_count() == 1 && instance.loads.has_flat_costs();
}

class ProximalBound : public ResumableTechnique {
 public:
  ProximalBound(const Instance& instance, std::uint64_t seed)
      : ResumableTechnique(instance), random_(seed) {}

 private:
  Resumable work() override {
    // The cliques of a pair list are mostly its pairs, of which trees know more.
    const bool trees_first =
        instance().orders_per_batch == 2 && instance().compatibility.pairs && instance().is_plain();
    if (trees_first && suits_trees(instance())) {
      co_await cover_with_trees();
    }
    const SizeLimits& limits = size_limits();
    const double partners = mean_partners(instance());
    constexpr double kFewPartners = 6;
    if (trees_first && partners <= kFewPartners && !instance().all_whole() &&
        instance().size() <= limits.most_orders_for_proximal) {
      co_return;
    }
    const bool is_large = instance().size() >= limits.fewest_orders_to_skip_dense_cliques;
    // Sizes alone say more than volumes only where orders are whole, or take places.
    const bool sizes_matter =
        instance().all_whole() || (is_large && (!instance().cuts_freely() ||
                                                instance().orders_per_batch < instance().size()));
    const bool is_flat = instance().loads.has_flat_costs();
    if (is_flat && sizes_matter && instance().size() >= limits.fewest_orders_for_coarse_model &&
        partners >= limits.fewest_partners_for_coarse_model) {
      co_await cover_with_batches(Detail::coarse);
    }
    if (suits_batches(instance()) &&
        !(is_large && partners >= limits.fewest_partners_to_skip_dense_cliques)) {
      co_await cover_with_batches(Detail::exact);
    }
    if (!trees_first && suits_trees(instance())) {
      co_await cover_with_trees();
    }
    if ((instance().loads.has_counts() || !is_flat) && !prices_.of_counts.empty()) {
      Certificate proof;
      Resumable steps =
          bound_priced_parts(instance(), prices_, turn().best, stakes(), random_.next(), proof);
      for (bool goes_on = true; goes_on; co_await std::suspend_always{}) {
        goes_on = steps.advance();
        report(proof);
      }
    }
  }

  Resumable cover_with_batches(Detail detail) {
    keep_higher(weights_, known_weights());
    const PieceTypes types(instance(), detail);
    BatchFormulation formulation(
        types,
        detail == Detail::coarse && types.size() <= size_limits().most_types_for_batch_dives
            ? MasterMethod::simplex
            : MasterMethod::proximal,
        stakes(), weights_, random_.next());
    Certificate proof;
    Resumable steps = generate_columns(formulation, stakes(), Purpose::root, proof);
    for (bool goes_on = true; goes_on; co_await std::suspend_always{}) {
      goes_on = steps.advance();
      take(proof, formulation.take_weights());
      if (Worths worths = formulation.take_worths(); !worths.empty()) {
        finding().worths = std::move(worths);
      }
    }
    prices_ = formulation.shared_prices();
  }

  Resumable cover_with_trees() {
    keep_higher(weights_, known_weights());
    ArguedWeights weights;
    Resumable steps = weigh_by_trees(instance(), weights_, stakes(), random_.next(), weights);
    for (bool goes_on = true; goes_on; co_await std::suspend_always{}) {
      goes_on = steps.advance();
      if (!weights.values.empty()) {
        take(certificate_of(instance(), weights),
             instance().is_plain() ? weights : ArguedWeights());
        weights = {};
      }
    }
  }

  void take(const Certificate& proof, const ArguedWeights& weights) {
    report(proof);
    keep_higher(weights_, weights.values);
    keep_higher(finding().weights, weights);
  }

  Random random_;
  /// The highest that any prover has found.
  DualWeights weights_;
  /// Those of the last program.
  BatchFormulation::SharedPrices prices_;
};

}  // namespace

std::unique_ptr<Technique> make_proximal_bound(const Instance& instance, std::uint64_t seed) {
  return suits_batches(instance) || suits_trees(instance)
             ? std::make_unique<ProximalBound>(instance, seed)
             : nullptr;
}

}  // namespace lotpack
