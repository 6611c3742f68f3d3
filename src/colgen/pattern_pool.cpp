#include "colgen/pattern_pool.hpp"

#include <utility>

#include "util/arithmetic.hpp"

namespace lotpack {

PatternPool::PatternPool(const OrderTypes& types)
    : filler_(true_sizes(types)), demand_(types.demand()), most_(500 + 15 * types.size()) {}

bool PatternPool::make_real(Pattern& pattern) {
  if (!pattern.fits(demand_)) {
    return false;
  }
  for (Pattern::Member& member : pattern.members) {
    member.edge = kNoEdge;
  }
  pattern.saving = filler_.saving(pattern);
  return pattern.saving > 0;
}

void PatternPool::add(const Pattern& pattern) {
  if (!keys_.insert(pattern.key()).second) {
    return;
  }
  if (patterns_.size() < most_) {
    patterns_.push_back(pattern);
    return;
  }
  keys_.erase(patterns_[oldest_].key());
  patterns_[oldest_] = pattern;
  oldest_ = (oldest_ + 1) % most_;
}

void PatternPool::submit(std::vector<Pattern> packing) {
  if (const BatchCount saving = total_saving(packing); saving >= best_saving_) {
    best_saving_ = saving;
    best_ = std::move(packing);
  }
}

BatchCount total_saving(std::span<const Pattern> patterns) {
  BatchCount saving = 0;
  for (const Pattern& pattern : patterns) {
    saving += pattern.saving;
  }
  return saving;
}

std::vector<double> slack_duals(const OrderTypes& types) {
  const Quantity capacity = types.sample().capacity;
  std::vector<double> duals;
  for (const Quantity quantity : types.sample().quantities) {
    duals.push_back(static_cast<double>(capacity - remainder_of(quantity, capacity)) /
                    static_cast<double>(capacity));
  }
  return duals;
}

std::vector<double> starting_duals(const OrderTypes& types, const DualWeights& weights) {
  if (weights.empty()) {
    return slack_duals(types);
  }
  const Instance& instance = types.instance();
  std::vector<double> duals(types.size(), 0);
  for (OrderIndex order = 0; order < instance.size(); ++order) {
    const TypeIndex type = types.type_of(order);
    const DualWeight alone =
        DualWeight{batches_for(instance.quantities[order], instance.capacity)} * kBatchWeight;
    duals[type] += static_cast<double>(std::max<DualWeight>(alone - weights[order], 0)) /
                   kBatchWeight / types.demand()[type];
  }
  return duals;
}

}  // namespace lotpack
