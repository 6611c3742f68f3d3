// If an order fits some number of batches of a vessel, it fits them when it is spread evenly. So
// the question is never how much a batch holds, which would need a division, but whether the even
// piece fits.
#include "problem/check/piece_allowance.hpp"

#include <algorithm>

#include "problem/problem_data.hpp"
#include "util/rational_arithmetic.hpp"

namespace lotpack {
namespace {

Wide quotient_rounded_up(Wide value, Wide divisor) { return (value + divisor - 1) / divisor; }

/// Whether so many batches of the vessel have room for that amount of the order, cut anywhere.
bool has_room_for(const ProblemData& data, VesselIndex vessel, OrderIndex order, Wide amount,
                  BatchCount batches) {
  const StatedLoads::Container& container = data.loads.containers[vessel];
  if (amount > Wide{container.capacity} * batches) {
    return false;
  }
  for (std::size_t limit = 0; limit < container.limits.size(); ++limit) {
    const Share share = share_of_limit(data, limit, order, Rational(amount, data.scale));
    // A limit has at most 13 digits, so this product fits.
    const Rational room = exact_product(container.limits[limit], batches).value();
    if (sum_exceeds({&share, 1}, room)) {
      return false;
    }
  }
  return true;
}

/// Whether some one kind of vessel makes all that is needed of the order in so many batches.
bool fits_alone(const ProblemData& data, OrderIndex order, BatchCount batches) {
  const StatedLoads& loads = data.loads;
  Wide amount = loads.least.empty() ? data.quantities[order]
                                    : std::min(loads.least[order], data.quantities[order]);
  // Units and steps are not cut, so the largest of the even pieces decides.
  if (const Quantity grain = loads.units_column ? loads.unit_sizes[order] : data.step; grain > 0) {
    amount = quotient_rounded_up(quotient_rounded_up(amount, grain), batches) * grain;
    batches = 1;
  }
  for (VesselIndex vessel = 0; vessel < loads.containers.size(); ++vessel) {
    if (loads.takes(vessel, order) && has_room_for(data, vessel, order, amount, batches)) {
      return true;
    }
  }
  return false;
}

/// Halves the range in which the allowance lies. An order that fits no batch gets no more than the
/// stated limit.
BatchCount own_allowance(const ProblemData& data, OrderIndex order) {
  BatchCount too_few = data.loads.most_pieces;
  BatchCount enough = kQuantityLimit;
  if (too_few >= enough || fits_alone(data, order, too_few) || !fits_alone(data, order, enough)) {
    return too_few;
  }
  while (enough - too_few > 1) {
    const BatchCount middle = too_few + std::min(too_few, (enough - too_few) / 2);
    (fits_alone(data, order, middle) ? enough : too_few) = middle;
  }
  return enough;
}

}  // namespace

bool allows_pieces(const ProblemData& data, OrderIndex order, Wide pieces) {
  return pieces <= data.loads.most_pieces || pieces <= piece_allowance(data, order);
}

BatchCount piece_allowance(const ProblemData& data, OrderIndex order) {
  return std::max(own_allowance(data, order),
                  data.with_every_rule ? piece_allowance(*data.with_every_rule, order) : 0);
}

}  // namespace lotpack
