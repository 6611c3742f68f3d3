#include "io/table/column_notes.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/text/placeholders.hpp"

namespace lotpack::io {

void warn_of_column(OpenTable& table, std::size_t column) {
  const Place place{.column = table.header.names[column]};
  if (table.hidden_columns.contains(column)) {
    table.warn(place, "this column is hidden in the sheet; see that it is the one that is meant");
  }
  if (const auto note = table.column_notes.extract(column)) {
    table.warn(place, note.mapped());
  }
}

void note_placeholders(OpenTable& table, const ColumnView& column, Values& values) {
  const auto warn = [&](const std::string& text) { table.warn({.column = column.name()}, text); };
  const std::vector<Cell>& spellings = column.cells().spellings;
  values.absent.resize(spellings.size());
  std::optional<std::size_t> doubtful;
  for (std::size_t code = 0; code < spellings.size(); ++code) {
    if (is_null_word(spellings[code].view())) {
      values.absent[code] = true;
      values.unreadable[code] = false;
    } else if (!doubtful && values.values.empty() && may_mean_nothing(spellings[code].view())) {
      doubtful = code;
    }
  }
  if (const auto first = std::find(values.absent.begin(), values.absent.end(), true);
      first != values.absent.end()) {
    warn(fmt::format("{} is a placeholder, and all such were read as empty cells",
                     column.cite(first - values.absent.begin())));
  }
  if (doubtful && std::ranges::count(column.cells().codes, *doubtful) > 1) {
    warn(
        fmt::format("{} was read as a value, so orders that have it may share a batch. If it "
                    "means that the value is not known, empty those cells",
                    column.cite(*doubtful)));
  }
  if (!values.warning.empty()) {
    warn(values.warning);
  }
}

void require_unmerged(const ColumnView& column) {
  const std::vector<std::uint32_t>& rows = column.body.numbers;
  for (const CellRange& range : column.table.merged) {
    const auto first = std::ranges::lower_bound(rows, range.first_row);
    if (range.first_column <= column.index && column.index <= range.last_column &&
        rows.end() - first > 1 && first[1] <= range.last_row &&
        !column.cells()[first - rows.begin()].empty()) {
      fail(
          column.table.place(first[0], column.index),
          fmt::format("one cell is merged over rows {} to {}, so its amount could be each row's or "
                      "their sum; unmerge it, and give each row its own",
                      range.first_row, range.last_row));
    }
  }
}

}  // namespace lotpack::io
