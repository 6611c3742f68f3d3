#include "io/table/body.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/text/characters.hpp"

namespace lotpack::io {

std::size_t rows_within_limit(OpenTable& table, std::size_t most, std::string_view limit) {
  if (const std::size_t lines = table.rows->most_rows(); lines <= most) {
    return lines;
  }
  std::size_t count = 0;
  table.rows->rewind();
  for (Row row; table.rows->next(row);) {
    count += row.number > table.header.row ? 1 : 0;
    if (count > most) {
      fail({.file = table.file}, fmt::format("there are more rows than the limit of {}", limit));
    }
  }
  return count;
}

void Body::remove_rows(const std::vector<bool>& removed) {
  remove_marked(numbers, removed);
  for (auto& [index, column] : columns) {
    column.remove_rows(removed);
  }
  std::vector<bool> is_wide(removed.size());
  for (const std::size_t row : std::exchange(too_wide, {})) {
    is_wide[row] = true;
  }
  remove_marked(is_wide, removed);
  for (std::size_t row = 0; row < is_wide.size(); ++row) {
    if (is_wide[row]) {
      too_wide.push_back(row);
    }
  }
  filled.clear();
}

Body read_body(OpenTable& table, const BodyRequest& request) {
  const std::size_t expected = rows_within_limit(table, request.most_rows, request.limit);
  Body body;
  body.numbers.reserve(expected);
  body.filled.reserve(expected);
  std::vector<std::pair<std::size_t, CellColumn*>> kept;
  for (const auto& [index, shared] : request.columns) {
    CellColumn& column = body.columns.try_emplace(index, shared).first->second;
    column.codes.reserve(expected);
    column.spellings.reserve(shared == kShareNone ? expected : 0);
    kept.emplace_back(index, &column);
  }
  table.rows->rewind();
  for (Row row; table.rows->next(row);) {
    const auto is_empty = [&](std::size_t column) { return row[column].empty(); };
    if (row.number <= table.header.row ||
        (!request.needs_one_of.empty() && std::ranges::all_of(request.needs_one_of, is_empty))) {
      continue;
    }
    if (is_too_wide(row, table)) {
      body.too_wide.push_back(body.size());
    }
    std::uint64_t filled = 0;
    for (std::size_t column = row.first; column < row.cells.size(); ++column) {
      filled |= row.cells[column].empty() ? 0 : column_bit(column);
    }
    body.filled.push_back(filled);
    body.numbers.push_back(row.number);
    for (const auto& [index, column] : kept) {
      column->add(row[index]);
    }
  }
  return body;
}

}  // namespace lotpack::io
