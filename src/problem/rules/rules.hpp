// The compatibility rules as the user gave them, and their translation into a Compatibility.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "lotpack/column.hpp"
#include "util/graph.hpp"

namespace lotpack {

struct ProblemData;

struct Rule {
  enum class Kind : std::uint8_t { same, within, overlap, allow, pairs, conflicts, distinct, near };

  Kind kind = Kind::same;
  /// Places among the problem's columns. `high_column` is for `overlap`, and is the longitude of
  /// `near`.
  std::size_t column = 0;
  std::size_t high_column = 0;
  /// In metres for `near`.
  Rational limit;
  /// The name of a list of pairs or conflicts.
  std::string source;
  std::vector<std::pair<std::string, std::string>> listed_values;
  /// Emptied when the rule is compiled.
  std::vector<OrderPair> listed_orders;

  /// For `same`, `distinct` and `allow`, a number for each label, shared by spellings of one value.
  std::vector<std::uint32_t> keys;
  /// The rule's place among the range rules or the allow rules.
  std::size_t place = 0;
  /// A list's own pairs, where it is one of several of its kind.
  std::optional<Graph> graph;
};

/// Throws InputError for a column that does not have one sound cell for each order.
void validate_columns(const ProblemData& data);

/// Validates the rules of `data`, and fills in its compatibility, rule texts and warnings.
void compile_rules(ProblemData& data);

/// Gives the rules their listed orders back, so that they can be compiled again.
void restore_lists(ProblemData& data);

/// The rule in words, such as "width at most 100 apart".
std::string rule_in_words(const ProblemData& data, const Rule& rule);

/// Each rule that keeps two different orders apart, with their values.
std::vector<std::string> reasons_apart(const ProblemData& data, OrderIndex a, OrderIndex b);

}  // namespace lotpack
