// Faults of delimited text that show in a row's width: a separator inside a cell, a stray quote,
// and a file that was cut off. Each is judged against the file's other rows.
#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/header.hpp"
#include "io/text/decode.hpp"

namespace lotpack::io {

struct OpenTable;

/// What the first rows look like that are as wide as their header.
class RowPattern {
 public:
  RowPattern() = default;
  RowPattern(Rows& rows, const Header& header);

  /// Whether the column has a cell with the same sequence of letters, digits and marks.
  [[nodiscard]] bool has_like(std::size_t column, const Cell& cell) const;
  /// Whether some row fills this column and none after it.
  [[nodiscard]] bool may_end_at(std::size_t column) const { return ends_.contains(column); }
  /// Whether every row fills the same last column.
  [[nodiscard]] bool is_uniform() const { return ends_.size() == 1; }

 private:
  std::vector<std::set<std::string>> shapes_;
  std::set<std::size_t> ends_;
};

inline constexpr std::string_view kTooWide =
    "the row has more cells than the header; put quotes around a cell that holds the separator, "
    "such as a number with a decimal comma";

/// Whether the row has more cells than the header, which puts its values under the wrong names.
bool is_too_wide(const Row& row, const OpenTable& table);

/// Whether most of the lines after the first are rows like it, if quotes are taken for text.
bool are_rows_alike(std::string_view lines, char separator);

/// Throws InputError, or warns where it is less sure, if `text` ends in the middle of a row.
void check_last_line(OpenTable& table, const Content& text);

}  // namespace lotpack::io
