#include "io/read/kept_book.hpp"

#include <algorithm>
#include <utility>

#include "io/limits.hpp"
#include "io/read/column_sample.hpp"

namespace lotpack::io {

Body read_all_columns(OpenTable& table) {
  BodyRequest request{.most_rows = kMostOrderRows, .limit = kOrderLimitWords};
  const ColumnSample sample(table);
  for (std::size_t column = 0; column < table.header.names.size(); ++column) {
    if (!table.header.names[column].empty() || !sample.cells(column).empty()) {
      request.keep(column, kShareAll);
    }
  }
  return read_body(table, request);
}

KeptBook::KeptBook(OpenTable table, std::vector<std::uint32_t> order_rows, EditedRows edits)
    : table_(std::move(table)), order_rows_(std::move(order_rows)), edits_(std::move(edits)) {}

BookCells KeptBook::cells() const {
  const std::scoped_lock alone(reading_);
  BookCells book{read_all_columns(table_), {}};
  Body& body = book.body;
  for (const auto& [number, edit] : edits_) {
    if (edit.is_added) {
      body.numbers.push_back(number);
    }
    const auto row = std::ranges::lower_bound(body.numbers, number) - body.numbers.begin();
    for (auto& [index, cells] : body.columns) {
      cells.codes.resize(body.size(), Column::kEmpty);
      if (const auto text = edit.cells.find(index); text != edit.cells.end()) {
        put_typed_cell(cells, row, text->second);
      }
    }
  }
  if (!edits_.empty()) {
    body.remove_rows(std::vector<bool>(body.size()));
  }
  for (const std::uint32_t number : body.numbers) {
    const auto found = std::ranges::lower_bound(order_rows_, number);
    book.orders.push_back(found != order_rows_.end() && *found == number
                              ? static_cast<OrderIndex>(found - order_rows_.begin())
                              : kNoOrder);
  }
  return book;
}

}  // namespace lotpack::io
