// Pricing where every order is whole, so that a pattern is one batch (Gilmore and Gomory, 1961).
// Both pricers search a ConflictKnapsack in which an order is worth one batch less its dual value.
#pragma once

#include <memory>

#include "colgen/bins/type_matrix.hpp"
#include "colgen/patterns/exact_pricer.hpp"
#include "colgen/patterns/heuristic_pricer.hpp"

namespace lotpack {

/// Both must outlive the pricer.
std::unique_ptr<HeuristicPricer> make_bin_heuristic(const OrderTypes& types,
                                                    const TypeMatrix& matrix);

/// Its columns are exactly the legal batches. It branches as Ryan and Foster do, and the
/// bound is Farley's: the worth of all orders, over the most that one batch can hold.
std::unique_ptr<ExactPricer> make_bin_pricer(const OrderTypes& types, const TypeMatrix& matrix);

}  // namespace lotpack
