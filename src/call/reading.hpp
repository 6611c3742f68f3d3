// The questions that need no solver. Each gives the members of its answer, without the braces.
#pragma once

#include <string>

#include "call/request.hpp"

namespace lotpack::calls {

/// The version, and the table of flags from which a form is made.
std::string answer_about(const Request& request);
/// A week with the example of that "kind".
std::string answer_example(const Request& request);
/// Tells whether a "file" is a week, settings, a plan or orders, and gives what the first three
/// hold.
std::string answer_open(const Request& request);
std::string answer_preview(const Request& request);
/// The cells of an "order", or with none, those of the first as a pattern for a new one.
std::string answer_order(const Request& request);
std::string answer_explain(const Request& request);

}  // namespace lotpack::calls
