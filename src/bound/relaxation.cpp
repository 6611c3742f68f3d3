// Both functions bind every member of what they read, so a new member stops the build here. If it
// forbids plans, make `exact_` false where it is in use, and let `compare` tell orders apart by it.
// If it allows more plans, every bound must learn of it first.
#include "bound/relaxation.hpp"

#include <tuple>

namespace lotpack {

Relaxation::Relaxation(const Instance& instance) : instance_(&instance) {
  const auto& [capacity, orders_per_batch, quantities, smallest_pieces, compatibility, loads, aims,
               worths] = instance;
  exact_ = loads.are_plain();
  for (OrderIndex order = 0; order < smallest_pieces.size(); ++order) {
    exact_ = exact_ && (smallest_pieces[order] == 1 || instance.is_whole(order));
  }
}

std::strong_ordering Relaxation::compare(OrderIndex a, OrderIndex b) const {
  const auto& [capacity, orders_per_batch, quantities, smallest_pieces, compatibility, loads, aims,
               worths] = *instance_;
  const auto& [classes, range_rules, allow_rules, pairs, conflicts, near_rules] = compatibility;
  const auto is_named = [&rules = compatibility](OrderIndex order) {
    return rules.pairs || (rules.conflicts && !rules.conflicts->neighbours(order).empty());
  };
  std::strong_ordering result = std::tuple(quantities[a], instance_->smallest_piece(a)) <=>
                                std::tuple(quantities[b], instance_->smallest_piece(b));
  if (std::is_eq(result) && !classes.empty()) {
    result = classes[a] <=> classes[b];
  }
  if (std::is_eq(result)) {
    result = (is_named(a) ? a : kNoOrder) <=> (is_named(b) ? b : kNoOrder);
  }
  for (const std::vector<Range>& ranges : range_rules) {
    if (std::is_eq(result)) {
      result = std::tie(ranges[a].low, ranges[a].high) <=> std::tie(ranges[b].low, ranges[b].high);
    }
  }
  for (const AllowRule& rule : allow_rules) {
    if (std::is_eq(result)) {
      result = rule.values[a] <=> rule.values[b];
    }
  }
  for (const NearRule& rule : near_rules) {
    if (std::is_eq(result)) {
      result = rule.compare(a, b);
    }
  }
  return result;
}

}  // namespace lotpack
