#include "solve/portfolio/start_repair.hpp"

#include "bound/cheap_bounds.hpp"
#include "bound/load_bounds.hpp"
#include "model/crossover.hpp"
#include "model/size_limits.hpp"
#include "postsolve/tidy.hpp"
#include "search/batches/batch_annealer.hpp"
#include "search/forest/forest_annealer.hpp"
#include "search/regions/nearby_groups.hpp"
#include "solve/portfolio/search_adapters.hpp"
#include "solve/provers/branching.hpp"

namespace lotpack {
namespace {

constexpr std::size_t kSmallestNeighbourhood = 4;
/// For each order of a neighbourhood, and each search that is tried on it.
constexpr Work kRepairWorkPerOrder = 2000;

class StartRepair : public Technique {
 public:
  StartRepair(const Instance& instance, std::uint64_t seed) : instance_(instance), random_(seed) {}

  void run(const Turn& turn, std::size_t /*task*/, Budget& budget) override {
    // A share too small to pay for a sweep's set-up is saved up.
    const Work set_up = Work{instance_.size()} * 100;
    saved_ += budget.left();
    if (saved_ < 4 * set_up) {
      return;
    }
    Budget own = budget.subtask(std::exchange(saved_, 0));
    Plan plan = turn.best;
    // Groups have no place for an order that waits.
    const bool is_complete = Ledger(instance_, plan).is_complete();
    while (is_complete && instance_.cost_of(plan) > turn.bound && own.spend(set_up)) {
      Plan repaired = sweep(plan, own);
      if (instance_.cost_of(repaired) == instance_.cost_of(plan)) {
        size_ = size_ < size_limits().most_orders_to_repair ? size_ + size_ / 2
                                                            : kSmallestNeighbourhood;
      }
      plan = std::move(repaired);
    }
    budget.spend(own.spent());
    if (instance_.cost_of(plan) < instance_.cost_of(turn.best)) {
      finding().plan = std::move(plan);
    }
  }

 private:
  /// Tries disjoint neighbourhoods until none is left, or the budget is spent.
  Plan sweep(const Plan& plan, Budget& budget) {
    const PlanGroups groups(instance_, plan);
    std::vector<Quantity> appeal(groups.size());
    for (GroupIndex group = 0; group < groups.size(); ++group) {
      appeal[group] =
          static_cast<Quantity>(std::min(groups.waste(group), 1.0) * 50) + random_.below(25);
    }
    NearbyGroups neighbourhoods(instance_, groups, std::move(appeal));
    std::vector<std::uint8_t> replaced(groups.size());
    Plan repaired;
    while (budget.spend(20)) {
      const std::vector<GroupIndex> chosen = neighbourhoods.next(size_, random_);
      if (chosen.empty()) {
        break;
      }
      double waste = 0;
      for (const GroupIndex group : chosen) {
        waste += groups.waste(group);
        budget.spend(static_cast<Work>(groups.orders(group).size()) * 20);
      }
      if ((waste > 0.999 || instance_.loads.vessel_count() > 1) &&
          improve(groups.part(chosen), repaired, budget)) {
        std::ranges::for_each(chosen, [&](GroupIndex group) { replaced[group] = 1; });
      }
    }
    for (GroupIndex group = 0; group < groups.size(); ++group) {
      if (replaced[group] == 0) {
        groups.add_batches(group, repaired);
      }
    }
    return repaired;
  }

  /// Adds a smaller plan for the part to `repaired`, if it finds one.
  bool improve(const Part& part, Plan& repaired, Budget& budget) {
    const Instance& instance = part.instance;
    const Cost count = instance.cost_of(part.plan);
    const Cost bound = instance.is_plain() ? cheap_bound(instance, count)
                                           : cost_bound(instance, batch_count_bound(instance));
    if (!budget.spend(500 + Work{instance.size()} * 100) || bound == count) {
      return false;
    }
    const Work work = kRepairWorkPerOrder * instance.size();
    std::optional<Plan> found = instance.orders_per_batch == 2 && instance.is_plain()
                                    ? anneal_part<ForestAnnealer>(part, count - 1, work, budget)
                                    : anneal_part<BatchAnnealer>(part, count - 1, work, budget);
    for (const auto make : {make_ejection, make_branching}) {
      if (found || budget.exhausted()) {
        break;
      }
      if (const std::unique_ptr<Technique> technique = make(instance, random_.next())) {
        Budget share = budget.part(4 * work);
        technique->run({part.plan, bound, share.left()}, 0, share);
        budget.spend(share.spent());
        found = technique->end().plan;
      }
    }
    if (!found || instance.cost_of(*found) >= count) {
      return false;
    }
    const Plan simple = instance.is_plain() ? simplify_plan(instance, *found) : *found;
    add_renumbered(repaired, partition_crossover(instance, part.plan, simple), part.orders);
    return true;
  }

  template <typename Search>
  std::optional<Plan> anneal_part(const Part& part, Cost enough, Work work, Budget& budget) {
    Budget share = budget.part(work / 2);
    Search annealer(part.instance, part.plan, random_, share);
    annealer.run({0.04, 0.003}, enough, share);
    budget.spend(share.spent());
    Plan plan = annealer.best_plan();
    return part.instance.cost_of(plan) <= enough ? std::optional(std::move(plan)) : std::nullopt;
  }

  const Instance& instance_;
  Random random_;
  Work saved_ = 0;
  std::size_t size_ = kSmallestNeighbourhood;
};

}  // namespace

std::unique_ptr<Technique> make_start_repair(const Instance& instance, std::uint64_t seed) {
  return std::make_unique<StartRepair>(instance, seed);
}

}  // namespace lotpack
