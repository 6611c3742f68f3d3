// Cuts a large plan into regions, which fit the processor's cache and can be improved at the same
// time. The batches are sorted along a range rule and cut into strips, and each strip again, until
// there are enough. Every cut starts at a random place and wraps round, so the borders move from
// call to call, and no two batches stay apart for long.
#pragma once

#include <cstdint>
#include <vector>

#include "model/instance.hpp"
#include "util/random.hpp"

namespace lotpack {

/// How many regions suit the instance: 1, or an even number.
std::size_t region_count(const Instance& instance);

/// The entries of `plan` in each of at most `count` regions, which have about as many pieces each.
/// The orders in `left` are dealt out too, as `entry_of_left` numbers them.
std::vector<std::vector<std::uint32_t>> cut_into_regions(const Instance& instance, const Plan& plan,
                                                         std::span<const OrderIndex> left,
                                                         std::size_t count, Random& random);

}  // namespace lotpack
