#include "io/read/fill_down.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// The rows that lend a value to those below: the orders, or where none of them has one, the
/// headings of their groups. What stands around a repeated header belongs to the page.
std::vector<bool> lending_rows(const CellColumn& cells, const RowRoles& roles) {
  std::vector<bool> lends(cells.codes.size());
  for (std::size_t row = 0; row < lends.size(); ++row) {
    lends[row] = cells.codes[row] != Column::kEmpty && !roles.is_left_out(row);
  }
  if (std::find(lends.begin(), lends.end(), true) != lends.end()) {
    return lends;
  }
  for (const auto& [row, role] : roles.left_out) {
    lends[row] =
        cells.codes[row] != Column::kEmpty && (role == RowRole::title || role == RowRole::total);
    for (std::size_t above = row; role == RowRole::header && roles.is_left_out(--above);) {
      lends[above] = false;
      if (roles.left_out.at(above) == RowRole::header) {
        break;
      }
    }
  }
  return lends;
}

/// Either the gaps are just the further lines of orders, whose id is empty or that of the row
/// above. Or they are many, and no value is ever written twice in a row. Other gaps are values that
/// are not known, and filling them would give one order the value of another.
bool is_written_once(const Body& body, const RowRoles& roles, std::size_t column,
                     std::optional<std::size_t> id) {
  const CellColumn& cells = body.columns.at(column);
  const CellColumn* ids = id && id != column ? &body.columns.at(*id) : nullptr;
  const std::vector<bool> lends = lending_rows(cells, roles);
  std::size_t gaps = 0;
  std::size_t heads = 0;
  bool follows_ids = ids != nullptr;
  bool repeats = false;
  std::size_t head = 0;
  for (std::size_t row = 0; row < body.size(); ++row) {
    if (!lends[row] && roles.is_left_out(row)) {
      continue;
    }
    const bool continues =
        ids != nullptr && ((*ids)[row].empty() || (heads > 0 && (*ids)[row] == (*ids)[head]));
    follows_ids &= continues != lends[row];
    if (lends[row]) {
      repeats |= heads++ > 0 && cells[head] == cells[row];
      head = row;
    } else if (heads == 0) {
      return false;
    } else {
      ++gaps;
    }
  }
  return gaps > 0 && (follows_ids || (!repeats && gaps > 1 && gaps >= heads));
}

}  // namespace

void fill_down(Body& body, const RowRoles& roles, std::size_t column) {
  CellColumn& cells = body.columns.at(column);
  const std::vector<bool> lends = lending_rows(cells, roles);
  std::uint32_t above = Column::kEmpty;
  for (std::size_t row = 0; row < body.size(); ++row) {
    std::uint32_t& code = cells.codes[row];
    above = lends[row] ? code : above;
    code = code == Column::kEmpty ? above : code;
  }
}

void advise_filling_down(OpenTable& table, const Body& body, const RowRoles& roles,
                         std::span<const std::size_t> columns, std::optional<std::size_t> id) {
  for (const std::size_t column : std::set(columns.begin(), columns.end())) {
    if (body.columns.at(column).has_empty() && is_written_once(body, roles, column, id)) {
      table.warn({.column = table.label(column)},
                 fmt::format("each value is followed by empty cells. If those mean the value above "
                             "them, give --fill-down {}",
                             quote_text(table.label(column))));
    }
  }
}

}  // namespace lotpack::io
