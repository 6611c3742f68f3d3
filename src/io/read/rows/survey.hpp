// Finds the rows that stand out from the others: by a missing quantity, by the cells that they
// fill, by the shape of their id, or by a label. Only those can be titles or totals, so a clean
// book costs one look at each id.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "io/read/rows/id_forms.hpp"
#include "io/text/row_labels.hpp"

namespace lotpack::io {

struct OddRow {
  std::size_t row = 0;
  Label label = Label::none;
  bool label_is_id = false;
  /// Whether the label's cell has other words too, as "Side panel" has and "Side 2" has not.
  bool label_says_more = false;
  /// Its cells of text. Units do not count.
  int texts = 0;
  /// As in Body::filled: the label's column, the texts that neither neighbour has, and the others.
  std::uint64_t label_bit = 0;
  std::uint64_t own = 0;
  std::uint64_t repeated = 0;
  /// All of its cells, if it has no quantity.
  std::vector<Cell> cells;
};

struct Survey {
  std::vector<IdForm> ids;
  /// The columns that a good share of the rows fill, as in Body::filled.
  std::uint64_t usual_columns = 0;
  /// Of the rows that do not stand out: the usual columns that all fill, and those that any does.
  std::uint64_t always_filled = 0;
  std::uint64_t ever_filled = 0;
  /// In the order of the rows.
  std::vector<OddRow> odd;
};

Survey survey_rows(const RawRows& rows);

}  // namespace lotpack::io
