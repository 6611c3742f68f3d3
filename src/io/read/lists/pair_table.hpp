// A list's header may say anything, so its columns are told by what they hold. The rows are read
// one at a time, since a list may have 200 million.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "io/read/column_sample.hpp"
#include "io/read/lists/list_marks.hpp"

namespace lotpack::io {

/// What a list names.
struct ListedThings {
  /// "ids" or "values".
  std::string_view what;
  /// Whether the order book has it.
  std::function<bool(std::string_view)> is_known;
  ListOf list = ListOf::partners;
};

/// One end of a pair, and where it is written.
struct PairEnd {
  std::string_view text;
  std::uint32_t row = 0;
  std::size_t column = 0;
};
using PairVisitor = std::function<void(const PairEnd&, const PairEnd&)>;

/// Visits the pairs of a table with a row for each, but for those that a further column says no to.
/// Throws InputError for a column that could change the list, and cannot be read.
void visit_pair_rows(OpenTable& table, const ColumnSample& sample, const ListedThings& things,
                     const PairVisitor& visit);

}  // namespace lotpack::io
