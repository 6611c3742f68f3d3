// What a search found out, for the caller to hand back with its next request. A bound then outlives
// moves and further locks, and the library keeps no state.
#pragma once

#include <optional>
#include <string>

#include "call/draft.hpp"
#include "lotpack/result.hpp"

namespace lotpack::calls {

/// `result` is that of `draft`. `locks` says whether its bounds rest on the marks.
std::string known_json(const Request& request, const Draft& draft, const Result& result,
                       Locks locks);

struct Known {
  /// Without a plan or a cost. Only its bounds and their reasons are set, unless the plan is still
  /// the search's own.
  Result result;
  std::string json;
};

/// Nothing if the request has none, or the problem has changed since, or a lock was lifted.
std::optional<Known> known_of(const Request& request, const Problem& problem, const Draft& draft);

}  // namespace lotpack::calls
