#include "io/columns/column_notes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "io/text/characters.hpp"
#include "io/text/placeholders.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Values that differ only in spaces, in the width of their letters or in a closing point are more
/// likely a slip than two grades.
std::string warning_of_near_spellings(const ColumnView& column) {
  constexpr std::size_t kMostCompared = 10'000;
  const std::vector<Cell>& spellings = column.cells().spellings;
  std::unordered_map<std::string, std::size_t> seen;
  for (std::size_t code = 0; code < std::min(spellings.size(), kMostCompared); ++code) {
    const std::string text = spellings[code].to_string();
    std::string key = fold_text(with_ascii_forms(text));
    std::erase(key, ' ');
    key.erase(key.find_last_not_of(".,;") + 1);
    const std::size_t first = seen.try_emplace(key, code).first->second;
    if (first != code && fold_text(spellings[first].to_string()) != fold_text(text)) {
      return fmt::format("{} and {} were read as two values; if they are one, write them alike",
                         column.cite(first), column.cite(code));
    }
  }
  return {};
}

}  // namespace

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
  // Dates that are compared as text have the same placeholders.
  const bool has_dates = values.values.empty() && kind_of(column.cells()) == Column::Kind::time;
  std::optional<std::size_t> doubtful;
  for (std::size_t code = 0; code < spellings.size(); ++code) {
    if (is_null_word(spellings[code].view()) ||
        (has_dates && is_empty_date(spellings[code].to_string()))) {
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
  if (values.values.empty()) {
    values.warning = warning_of_near_spellings(column);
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
