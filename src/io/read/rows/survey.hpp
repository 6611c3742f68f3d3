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
  /// Its cells of text, and those among them that neither neighbour has. Units do not count.
  int texts = 0;
  int own_texts = 0;
  /// Whether it is the first or the last row, and about as large as all others together.
  bool outweighs_the_rest = false;
  /// All of its cells, if it has no quantity.
  std::vector<Cell> cells;
};

struct Survey {
  std::vector<IdForm> ids;
  /// The columns that a good share of the rows fill, as in Body::filled.
  std::uint64_t usual_columns = 0;
  /// In the order of the rows.
  std::vector<OddRow> odd;
};

Survey survey_rows(const RawRows& rows);

}  // namespace lotpack::io
