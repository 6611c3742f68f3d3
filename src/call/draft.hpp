// A plan in a planner's hands: tied to no problem, and free to break its rules for a while.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "call/request.hpp"
#include "lotpack/problem.hpp"

namespace lotpack::calls {

/// Up to this many rows, identical batches are listed one by one, so that each can be changed.
inline constexpr Wide kMostDraftRows = 100'000;

struct Draft {
  /// All have one label, repeat and vessel, and there is at least one.
  using Rows = std::vector<WrittenPlan::Row>;

  Draft() = default;
  /// A batch whose label is no number of its own gets the next free one.
  explicit Draft(const WrittenPlan& plan);

  /// The line of each row is the number of its batch.
  [[nodiscard]] WrittenPlan written() const;
  [[nodiscard]] Draft only(const std::set<BatchCount>& numbers) const;
  [[nodiscard]] BatchCount next_number() const;
  /// As a table of a request. Quantities are text, since a script's numbers would round them.
  [[nodiscard]] std::string json() const;
  /// What can be drawn of it: the pieces above zero of known orders.
  [[nodiscard]] Plan drawable(const Problem& problem) const;

  std::map<BatchCount, Rows> batches;
};

/// The request's "plan"; empty if it has none.
WrittenPlan plan_of(const Request& request);

enum class Locks : std::uint8_t { ignored, kept };

/// The request's problem, with the marked batches of `draft` as made or locked ones. Its unit can
/// state each piece of the draft, if `fits` is set.
Problem problem_of(const Request& request, const Draft& draft, Locks locks, bool fits);

}  // namespace lotpack::calls
