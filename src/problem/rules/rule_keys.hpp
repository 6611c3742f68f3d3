// Turns the cells of a column into small numbers that do not depend on the sequence of the rows.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lotpack/column.hpp"
#include "model/compatibility/compatibility.hpp"

namespace lotpack {

struct ValueKeys {
  /// For each label, its value's place among the sorted values; Column::kEmpty if it is blank.
  std::vector<std::uint32_t> of_label;
  std::uint32_t count = 0;
  /// The folded text of each value, where the labels were compared as text.
  std::vector<std::string> texts;

  /// Column::kEmpty for an empty cell.
  [[nodiscard]] std::uint32_t of_order(const Column& column, OrderIndex order) const {
    return column.codes[order] == Column::kEmpty ? Column::kEmpty : of_label[column.codes[order]];
  }
};

ValueKeys keys_by_text(const Column& column);
ValueKeys keys_by_value(const Column& column);
/// By the one of those two that suits its kind.
ValueKeys keys_of_column(const Column& column);

/// The place of each order's value among the sorted ones. Empty cells come last.
std::vector<std::uint32_t> value_ranks(const Column& column);

/// Ranges that meet exactly where two orders' values are at most `limit` apart.
std::vector<Range> ranges_within(const Column& column, const Rational& limit);

/// Ranges that meet exactly where the orders' own do. An empty end reaches every value.
std::vector<Range> ranges_between(const Column& low, const Column& high);

}  // namespace lotpack
