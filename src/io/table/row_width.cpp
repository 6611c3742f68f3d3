#include "io/table/row_width.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/table/delimited_rows.hpp"
#include "io/table/open_table.hpp"
#include "io/text/characters.hpp"
#include "io/text/number_text.hpp"

namespace lotpack::io {
namespace {

/// "a9" for "S235", and "a a" for "Acme Inc".
std::string outline_of(const Cell& cell) {
  std::string outline;
  for (const char c : cell.view()) {
    const char sort = is_digit(c) ? '9' : is_letter(c) || !is_ascii(c) ? 'a' : c;
    outline.append(outline.ends_with(sort) ? 0 : 1, sort);
  }
  return outline;
}

std::size_t last_filled(const Row& row) {
  std::size_t column = row.cells.size() - 1;
  while (row.cells[column].empty()) {
    --column;
  }
  return column;
}

std::vector<Cell> cells_between(std::string_view line, char separator) {
  std::vector<Cell> cells;
  for (std::size_t start = 0; start <= line.size();) {
    const std::size_t end = std::min(line.find(separator, start), line.size());
    cells.push_back(Cell::of_text(line.substr(start, end - start)));
    start = end + 1;
  }
  return cells;
}

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  text.remove_prefix(std::min(text.find_first_not_of("\r\n", line.size()), text.size()));
  return line;
}

}  // namespace

RowPattern::RowPattern(Rows& rows, const Header& header) : shapes_(header.names.size()) {
  rows.rewind();
  Row row;
  for (std::size_t seen = 0; seen < header.rows_below && rows.next(row);) {
    seen += row.number > header.row ? 1 : 0;
    if (row.number > header.row && row.cells.size() == shapes_.size()) {
      ends_.insert(last_filled(row));
      for (std::size_t column = 0; column < shapes_.size(); ++column) {
        shapes_[column].insert(outline_of(row[column]));
      }
    }
  }
}

bool RowPattern::has_like(std::size_t column, const Cell& cell) const {
  return column < shapes_.size() && shapes_[column].contains(outline_of(cell));
}

bool is_too_wide(const Row& row, const OpenTable& table) {
  const std::size_t width = table.header.names.size();
  if (row.cells.size() <= width || table.format != OpenTable::Format::delimited) {
    return false;
  }
  const std::size_t last = last_filled(row);
  if (last >= width || (last + 1 == width && table.header.names.back().empty())) {
    return true;
  }
  // Empty cells too many are harmless, unless a separator inside a cell has pushed them out. Then
  // the row ends as others do, but further to the right.
  const std::size_t surplus = row.cells.size() - width;
  const RowPattern& pattern = table.pattern;
  if (last >= surplus && pattern.may_end_at(last - surplus) &&
      (!pattern.has_like(last, row[last]) || pattern.has_like(last - surplus, row[last]))) {
    return true;
  }
  const auto split_number = [](const Cell& a, const Cell& b) {
    return all_digits(a.view()) && all_digits(b.view());
  };
  return table.separator == ',' && row.cells.size() > table.header.narrowest_below &&
         table.header.matching_below > 0 &&
         std::adjacent_find(row.cells.begin(), row.cells.end(), split_number) != row.cells.end();
}

bool are_rows_alike(std::string_view lines, char separator) {
  const auto is_number = [](const Cell& cell) {
    return has_digit(cell.view().substr(0, 1)) && read_number(cell.view()).is_number();
  };
  const std::vector<Cell> first = cells_between(take_line(lines), separator);
  const auto is_alike = [&](const std::vector<Cell>& cells) {
    if (cells.size() != first.size() ||
        (!first[0].view().starts_with('"') &&
         has_digit(first[0].view()) != has_digit(cells[0].view()))) {
      return false;
    }
    bool shares_a_number = false;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      shares_a_number |= is_number(first[column]) && is_number(cells[column]);
      // The line that closes a true cell of several lines has numbers behind it, unlike the first.
      if (column > 0 && cells[column - 1].view().ends_with('"') &&
          is_number(first[column]) != is_number(cells[column])) {
        return false;
      }
    }
    return shares_a_number;
  };
  std::ptrdiff_t lead = 0;
  while (!lines.empty()) {
    lead += is_alike(cells_between(take_line(lines), separator)) ? 1 : -1;
  }
  return first.size() > 1 && lead > 0;
}

void check_last_line(OpenTable& table, const Content& text) {
  const std::string_view line = text.text.substr(text.text.find_last_of("\r\n") + 1);
  const Header& header = table.header;
  // Where rows often leave out their last cells, a short one says nothing.
  if (line.empty() || header.matching_below == 0 || header.matching_below + 1 < header.rows_below ||
      std::ranges::count(line, '"') % 2 == 1) {
    return;
  }
  const auto rows = delimited_rows({line, text.owner}, table.separator, table.file, 0);
  Row last;
  try {
    if (!rows->next(last) || last.cells.size() >= header.names.size() ||
        !table.pattern.has_like(last.first, last[last.first])) {
      return;
    }
  } catch (const InputError&) {
    return;  // Reading the rows reports this, with the row's number.
  }
  table.rows->rewind();
  for (Row row; table.rows->next(row);) {
    last.number = row.number;
  }
  const std::string doubt = fmt::format(
      "the last row has {} of {} cells and no line end, so the file may have been cut off. Export "
      "it again or, if it is whole, end it with a line break",
      last.cells.size(), header.names.size());
  if (table.pattern.is_uniform() && has_digit(last[last.first].view())) {
    fail({.file = table.file, .row = last.number}, doubt);
  }
  table.warn({.row = last.number}, doubt);
}

}  // namespace lotpack::io
