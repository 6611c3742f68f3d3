// Bounds in near-linear time for instances that are not plain.
#pragma once

#include "bound/certificate.hpp"
#include "bound/dual_weights.hpp"
#include "model/instance.hpp"

namespace lotpack {

/// The plain instance that one dimension makes, in its largest vessel: every plan gives one of it
/// with as many batches. Orders keep their numbers, so some may have a quantity of 0.
Instance relax_to_dimension(const Instance& instance, std::size_t dimension);

/// The same without those orders.
Instance plain_relaxation(const Instance& instance, std::size_t dimension);

/// The dimension in which the orders fill the most batches.
std::size_t tightest_dimension(const Instance& instance);

/// On the count of batches: the cheap bounds of each dimension, and those of pieces and values.
/// Only the orders that must be planned count.
Certificate batch_count_bound(const Instance& instance);

/// On the cost, given that bound on the count: the cheapest mix of vessels for each dimension, the
/// fluid bound, and what orders cost that can share no batch.
Certificate cost_bound(const Instance& instance, const Certificate& batches);

/// For each order, an amount that no piece of it passes in any vessel.
std::vector<Quantity> largest_holds(const Instance& instance);

/// For each order, the fewest pieces that any plan has of it. If it may be left, a plan that makes
/// a share of it has at least that share of these.
std::vector<BatchCount> fewest_pieces(const Instance& instance);

/// What each order takes of that dimension, in batches of the largest vessel.
DualWeights volumes_in(const Instance& instance, std::size_t dimension);

}  // namespace lotpack
