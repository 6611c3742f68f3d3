// The problem that a proof states, read and searched with no code of the verifier or the solver.
#pragma once

#include <cstdint>
#include <string_view>

namespace lotpack::test {

enum class Finding : std::uint8_t { cheaper_plan, none, too_large };

/// Tries every plan of the file's problem for one that costs less than `bound`, in the file's own
/// numbers. Real amounts are tried in halves. Large amounts are tried on a grid, and where they
/// finish an order or fill a batch. The verifier must have accepted the lines of the problem.
Finding seek_plan_below(std::string_view proof, long double bound, std::int64_t most_work);

}  // namespace lotpack::test
