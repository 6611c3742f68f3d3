#pragma once

#include <cstddef>
#include <cstdint>
#include <limits>
#include <map>
#include <string_view>
#include <vector>

#include "io/table/cell_column.hpp"
#include "io/table/open_table.hpp"

namespace lotpack::io {

/// How many spellings of a column are remembered, by how much it is expected to repeat.
inline constexpr std::size_t kShareNone = 0;
inline constexpr std::size_t kShareCommon = 32'768;
inline constexpr std::size_t kShareAll = std::numeric_limits<std::size_t>::max();

struct BodyRequest {
  /// The columns to keep, each with its number of shared spellings.
  std::map<std::size_t, std::size_t> columns;
  std::size_t most_rows = 0;
  /// The limit in words, such as "20 million orders".
  std::string_view limit;
  /// If any are given, a row that fills none of these columns is passed over.
  std::vector<std::size_t> needs_one_of;

  void keep(std::size_t column, std::size_t shared) {
    columns[column] = std::max(columns[column], shared);
  }
};

/// Past 64 columns, several share a bit.
constexpr std::uint64_t column_bit(std::size_t column) { return std::uint64_t{1} << (column % 64); }

/// The rows below the header, in the columns that were asked for. Its cells view the table.
struct Body {
  /// Each row's number in its file.
  std::vector<std::uint32_t> numbers;
  std::map<std::size_t, CellColumn> columns;
  std::vector<std::size_t> too_wide;
  /// For each row, the `column_bit` of every cell that it fills, kept or not. Removing rows clears
  /// it.
  std::vector<std::uint64_t> filled;

  [[nodiscard]] std::size_t size() const { return numbers.size(); }
  void remove_rows(const std::vector<bool>& removed);
};

/// At least the number of rows below the header. Throws InputError, before anything is stored, if
/// there are more than `most`; `limit` says that in words.
std::size_t rows_within_limit(OpenTable& table, std::size_t most, std::string_view limit);

/// One pass over the rows. Throws InputError if there are more than the limit.
Body read_body(OpenTable& table, const BodyRequest& request);

}  // namespace lotpack::io
