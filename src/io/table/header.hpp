#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "io/table/rows.hpp"

namespace lotpack::io {

/// The header is sought among this many rows.
inline constexpr std::size_t kSampleRows = 100;

/// What kind of table a caller expects.
struct Wanted {
  /// How well a row serves as the header: 2 for each column that is needed, and 1 for a bonus.
  std::function<int(std::span<const std::string>)> score = [](auto) { return 0; };
  /// The score of a header with every column that is needed.
  int enough = 0;
  /// The key of the rows in a JSON object that holds several lists.
  std::string list_key;
  /// The sheet to take, if a workbook has it.
  std::string sheet;
};

struct Header {
  /// The lower one if it has two rows, and 0 if the table has no rows at all.
  std::uint32_t row = 0;
  std::vector<std::string> names;
  int score = 0;
  std::size_t filled = 0;
  /// Whether one of its cells is a number or a date, as in a row of data.
  bool has_value = false;
  /// Of the sampled rows below it: how many there are, how many are as wide, and the least width.
  std::size_t rows_below = 0;
  std::size_t matching_below = 0;
  std::size_t narrowest_below = 0;
  /// A row above that looks like data, or 0.
  std::uint32_t data_above = 0;
  /// Whether the sample ended at a row that could not be split.
  bool broken = false;
  /// The rows above it that are not blank.
  std::vector<std::uint32_t> titles = {};
  /// Where it has two rows: for each column, the parts and the whole of its name.
  std::vector<std::vector<std::string>> other_names = {};

  /// All that the column may be called.
  [[nodiscard]] std::vector<std::string> names_of(std::size_t column) const {
    return column < other_names.size() ? other_names[column] : std::vector{names[column]};
  }
};

/// Picks the header among the first rows, unless `given` says which it is.
Header find_header(Rows& rows, const Wanted& wanted, std::optional<std::uint32_t> given);

}  // namespace lotpack::io
