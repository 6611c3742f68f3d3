#include "search/forest/forest_annealer.hpp"

#include <cassert>
#include <cmath>

namespace lotpack {
namespace {

Plan renumbered(const Plan& plan, std::span<const OrderIndex> orders) {
  Plan copy;
  add_renumbered(copy, plan, orders);
  return copy;
}

std::vector<OrderIndex> places_in(std::span<const OrderIndex> orders) {
  std::vector<OrderIndex> places(orders.size());
  for (OrderIndex place = 0; place < orders.size(); ++place) {
    places[orders[place]] = place;
  }
  return places;
}

}  // namespace

ForestAnnealer::ForestAnnealer(const Instance& instance, const Plan& plan, Random& random,
                               Budget& budget)
    : orders_(orders_by_slack(instance, random)),
      sorted_(instance.subset(orders_)),
      moves_(sorted_, renumbered(plan, places_in(orders_)), random.next()) {
  budget.spend(Work{instance.size()} * 60);
}

void ForestAnnealer::run(const Cooling& cooling, BatchCount enough, Budget& budget) {
  constexpr int kMovesBetweenPolls = 256;
  const ForestEnergy& energy = moves_.energy();
  const auto total = static_cast<double>(budget.left());
  // Copying each record would be quadratic while records come fast.
  const Work between_copies = energy.size();
  Work next_copy = 0;
  best_batches_ = energy.batches() + 1;
  while (!budget.exhausted() && energy.batches() > enough) {
    const bool may_copy = budget.spent() >= next_copy;
    if (may_copy && energy.batches() < best_batches_) {
      best_batches_ = energy.batches();
      best_parents_ = energy.parents();
      budget.spend(energy.size() / 2);
      next_copy = budget.spent() + between_copies;
      continue;
    }
    const double left = static_cast<double>(budget.left()) / total;
    const double temperature = cooling.end * std::pow(cooling.start / cooling.end, left);
    budget.spend(
        moves_.walk(kMovesBetweenPolls, temperature, may_copy ? best_batches_ : enough + 1));
  }
  assert(energy.is_consistent(sorted_));
}

Plan ForestAnnealer::best_plan() const {
  const bool last_is_best = moves_.energy().batches() == best_batches();
  Plan plan = last_is_best ? last_plan() : plan_of(best_parents_);
  assert(plan.batch_count() == best_batches());
  return plan;
}

Plan ForestAnnealer::plan_of(std::span<const Vertex> parents) const {
  return renumbered(plan_of_forest(sorted_, parents), orders_);
}

}  // namespace lotpack
