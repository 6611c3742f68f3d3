// Pricing where every order is whole, so that a group is one batch. Both kinds search a
// BatchKnapsack in which an order is worth one batch less its price.
#pragma once

#include <memory>

#include "colgen/pricing/group_finder.hpp"
#include "colgen/pricing/relaxation.hpp"
#include "colgen/type_matrix.hpp"

namespace lotpack {

/// Both must outlive the finder.
std::unique_ptr<GroupFinder> make_batch_finder(const OrderTypes& types, const TypeMatrix& matrix);

/// Its columns are exactly the legal batches. A choice is whether two orders share a batch, and the
/// bound is Farley's: the worth of all orders, over the most that one batch can hold.
std::unique_ptr<Relaxation> make_batch_relaxation(const OrderTypes& types,
                                                  const TypeMatrix& matrix);

}  // namespace lotpack
