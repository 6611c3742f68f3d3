// Dual weights: a feasible solution of the dual of the set-covering program. Any set of orders
// needs at least the sum of its weights in batches, so unlike a single bound they also hold for
// each part of a component.
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "bound/certificate.hpp"
#include "model/instance.hpp"
#include "util/graph.hpp"

namespace lotpack {

/// Wide, since an order may need 2^62 batches.
using DualWeight = Wide;
/// None is negative.
using DualWeights = std::vector<DualWeight>;

/// The weight of one batch.
inline constexpr std::int64_t kBatchWeight = std::int64_t{1} << 24;

DualWeight total_weight(const DualWeights& weights);

struct ArguedWeights {
  /// Empty if nothing is proven.
  DualWeights values;
  /// Why they hold, for any set of the orders. Null where that cannot be written.
  std::shared_ptr<const Argument> argument = {};
};

/// Replaces `best` if `other` is higher in total.
void keep_higher(DualWeights& best, DualWeights other);
void keep_higher(ArguedWeights& best, ArguedWeights other);

/// For an instance with one vessel.
Certificate certificate_of(const Instance& instance, const ArguedWeights& weights);

/// Each order's volume, rounded down. Some orders also bear the room that their partners are too
/// few or too small to fill. `graph` has every compatible pair.
ArguedWeights volume_weights(const Instance& instance, const Graph& graph);

}  // namespace lotpack
