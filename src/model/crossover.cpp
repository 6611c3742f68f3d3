#include "model/crossover.hpp"

#include "model/loading/solo.hpp"

namespace lotpack {
namespace {

struct LeadInCost {
  void add(const Batch& batch, int sign) {
    cost += sign * batch.repeat * instance->cost_of(batch.vessel);
    batches += sign * batch.repeat;
  }
  [[nodiscard]] bool takes_second() const { return cost > 0 || (cost == 0 && batches > 0); }

  const Instance* instance = nullptr;
  Cost cost = 0;
  BatchCount batches = 0;
};

bool keeps_counts(const LoadRules& loads, const Plan& plan) {
  std::vector<BatchCount> stock = vessel_stock(loads);
  for (const Batch batch : plan) {
    use_vessel(stock, batch.vessel, batch.repeat);
  }
  return std::ranges::min(stock) >= 0;
}

}  // namespace

Plan partition_crossover(const Instance& instance, const Plan& preferred, const Plan& other) {
  Plan plan = partition_crossover_by(LeadInCost{&instance}, instance.size(), preferred, other);
  if (!instance.loads.has_counts() || keeps_counts(instance.loads, plan)) {
    return plan;
  }
  return instance.cost_of(other) < instance.cost_of(preferred) ? other : preferred;
}

}  // namespace lotpack
