// A list in the form of a matrix: the same names across and down, and a mark where two are a pair.
#pragma once

#include "io/read/lists/pair_table.hpp"

namespace lotpack::io {

/// Visits the marked pairs, or returns false if the table is no matrix. Throws InputError if it is
/// one of something else than marks, or contradicts itself.
bool visit_pair_matrix(OpenTable& table, const ColumnSample& sample, const ListedThings& things,
                       const PairVisitor& visit);

}  // namespace lotpack::io
