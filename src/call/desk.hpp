// The questions of a page about its week's plan. Each gives the members of its answer.
#pragma once

#include <string>

#include "call/draft.hpp"
#include "lotpack/result.hpp"

namespace lotpack::calls {

/// The members "plan", "known", "faults" and "view", for a plan that was just solved.
std::string solved_view(const Request& request, const Draft& before, const Problem& problem,
                        const Result& result);

/// The same for the request's own plan, after any "move".
std::string answer_view(const Request& request);
/// Where a "piece" may go.
std::string answer_places(const Request& request);
/// A "file" with the plan or the settings, in the format that "as" names.
std::string answer_export(const Request& request);

}  // namespace lotpack::calls
