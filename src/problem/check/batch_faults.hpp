#pragma once

#include <vector>

#include "lotpack/check.hpp"
#include "problem/check/written_batches.hpp"

namespace lotpack {

/// Adds what is wrong with one batch by itself, judged in exact arithmetic.
void add_batch_faults(const Problem& problem, WrittenBatch batch, std::vector<Fault>& faults);

/// `total` plus `times` the row's quantity. Throws InputError if 128 bits cannot hold it exactly.
Rational plus_row(const Rational& total, const WrittenPlan::Row& row, BatchCount times);

}  // namespace lotpack
