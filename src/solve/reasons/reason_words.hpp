// A reason for a bound, as a sentence in the words and units of the order book.
#pragma once

#include <string>

#include "solve/reasons/ground.hpp"

namespace lotpack {

/// `reason` has all but its text.
std::string reason_in_words(const Problem& problem, const Ground& ground,
                            const BoundReason& reason);
std::string locks_in_words(const Problem& problem, const BoundReason& reason);

}  // namespace lotpack
