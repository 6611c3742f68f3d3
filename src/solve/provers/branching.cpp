#include "solve/provers/branching.hpp"

#include "colgen/batches/batch_formulation.hpp"
#include "colgen/core/branch_and_price.hpp"
#include "model/size_limits.hpp"
#include "solve/provers/resumable_technique.hpp"
#include "solve/start_plan.hpp"

namespace lotpack {
namespace {

class BatchBranching : public ResumableTechnique {
 public:
  BatchBranching(const Instance& instance, std::uint64_t seed)
      : ResumableTechnique(instance), seed_(seed) {}

 private:
  Resumable work() override {
    constexpr int kBriefPatience = 6;
    const PieceTypes types(instance(), Detail::exact);
    if (!suits_simplex(types)) {
      co_return;
    }
    BatchFormulation formulation(types, MasterMethod::simplex, stakes(), known_weights(), seed_);
    BranchAndPrice search(
        formulation, stakes(),
        [this](Plan fixed) { report(completed_plan(instance(), std::move(fixed))); },
        suits_dives(instance()) ? std::numeric_limits<int>::max() : kBriefPatience, seed_);
    Cost offered = Certificate::kNoPlan;
    for (bool goes_on = true; goes_on; co_await std::suspend_always{}) {
      if (const Cost cost = instance().cost_of(turn().best); cost < offered) {
        offered = cost;
        search.offer(turn().best);
      }
      goes_on = search.advance();
      report(search.proof());
    }
  }

  std::uint64_t seed_;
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

std::unique_ptr<Technique> make_batch_branching(const Instance& instance, std::uint64_t seed) {
  return instance.size() <= size_limits().most_orders_for_simplex
             ? std::make_unique<BatchBranching>(instance, seed)
             : nullptr;
}

}  // namespace lotpack
