// One sequence for the batches of a plan, so that equal batches can be joined and plans compared.
#pragma once

#include <compare>
#include <cstddef>
#include <span>
#include <vector>

#include "lotpack/plan.hpp"

namespace lotpack {

/// Piece by piece: the lower order first, and then the larger quantity.
std::strong_ordering compare_batches(const Batch& a, const Batch& b);

/// The entries of `plan` by `compare_batches`, and equal ones by number. Each batch has pieces,
/// in rising orders below `order_count`.
std::vector<std::size_t> entries_in_sequence(const Plan& plan, OrderIndex order_count);

/// `plan` in that sequence, with equal batches joined and no numbers.
Plan canonical_plan(const Plan& plan, OrderIndex order_count);

/// Appends `repeat` batches of `pieces`, after sorting them by order and dropping empty ones.
void add_sorted(Plan& plan, std::vector<Piece>& pieces, BatchCount repeat, BatchCount number = 0,
                VesselIndex vessel = 0);

/// The batches that two canonical plans both hold.
Plan shared_batches(const Plan& a, const Plan& b);

}  // namespace lotpack
