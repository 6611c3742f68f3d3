// A step is a line, perhaps some more of its own, and then its sub-steps. It returns a whole number
// that no plan of its problem costs less than, or throws a Failure.
#pragma once

#include "problem.hpp"

namespace lotpack::verify {

/// The bound where no plan exists. No step gives more.
inline constexpr Small kNever = kMost;

/// A Failure that already names its line and step.
struct PlacedFailure : Failure {
  PlacedFailure(std::size_t line, std::string_view step, const std::string& why)
      : Failure("line " + std::to_string(line) + ", " + std::string(step) + ": " + why) {}
};

/// The words that a step may start with.
std::vector<std::string_view> step_names();

/// Reads the next step and checks it.
Int check_step(const Problem& problem, Context& context);

/// Each takes its own line with the word read. They are in transforms.cpp.
Int check_parts(const Problem& problem, Line& line, Context& context);
Int check_keep(const Problem& problem, Line& line, Context& context);
Int check_price(const Problem& problem, Line& line, Context& context);
Int check_merge(const Problem& problem, Line& line, Context& context);
Int check_units(const Problem& problem, Line& line, Context& context);
/// In mix.cpp.
Int check_volume(const Problem& problem, Line& line, Context& context);
Int check_alone(const Problem& problem, Line& line, Context& context);
/// In search.cpp.
Int check_search(const Problem& problem, Line& line, Context& context);
/// In cover.cpp.
Int check_cover(const Problem& problem, Line& line, Context& context);

/// Each in a file of its name.
Int check_trees(const Problem& problem, Line& line, Context& context);
Int check_hall(const Problem& problem, Line& line, Context& context);
Int check_rooms(const Problem& problem, Line& line, Context& context);

/// The rows of the problem's orders, in rising order.
std::vector<Index> sorted_rows(const Problem& problem);
/// Whether the two rows have the same cells. Of a list, only the rows in `present` count.
bool have_same_cells(const Rule& rule, Index a, Index b, std::span<const Index> present);

/// The problem of which these sets are the parts; each is then its `subset`. Fails unless the sets
/// are disjoint, and no batch can have orders of two.
Problem parted(const Problem& problem, std::span<const std::vector<Index>> parts, Context& context);

}  // namespace lotpack::verify
