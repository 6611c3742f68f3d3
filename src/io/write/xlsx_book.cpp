#include "io/write/xlsx_book.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/read/kept_book.hpp"
#include "io/read/understood.hpp"
#include "io/text/characters.hpp"
#include "lotpack/summary.hpp"

namespace lotpack::io {
namespace {

constexpr std::size_t kBatchListWidth = 10;
constexpr std::size_t kMostBookCellBytes = 8000;

/// One column of the book, with numbers and dates as such.
struct BookSheetColumn {
  const CellColumn* cells = nullptr;
  Column::Kind kind = Column::Kind::text;
  Values meaning;

  void write(WorkbookWriter& book, std::size_t row) const {
    const std::uint32_t code = cells->codes[row];
    const std::string text = (*cells)[row].to_string();
    // As in the postcode 01067, or the order and item 4500126/10.
    const bool is_code =
        kind == Column::Kind::number && ((text.size() > 1 && text[0] == '0' && all_digits(text)) ||
                                         text.find('/') != std::string::npos);
    if (!has_meaning(meaning, code) || is_code) {
      book.text(cut_to(text, kMostBookCellBytes));
    } else if (kind == Column::Kind::time) {
      book.time(meaning.values[code], text);
    } else if (unit_of((*cells)[row]).empty() && !text.ends_with('%')) {
      book.number(meaning.values[code].to_string());
    } else {
      book.text(text);
    }
  }
};

std::string note_on_row(const KeptBook& kept, std::uint32_t number, OrderIndex order) {
  if (const auto edit = kept.edits().find(number); edit != kept.edits().end()) {
    return edit->second.is_cancelled ? "cancelled" : edit->second.is_added ? "added" : "changed";
  }
  return order == kNoOrder ? "left out" : "";
}

}  // namespace

std::vector<std::string> batches_of_orders(const Problem& problem, const Plan& plan) {
  std::vector<std::vector<std::pair<BatchCount, BatchCount>>> runs(problem.order_count());
  for (const Batch batch : plan) {
    for (const Piece& piece : batch.pieces) {
      auto& own = runs[piece.order];
      if (own.empty() || own.back().second + 1 != batch.number) {
        own.emplace_back(batch.number, 0);
      }
      own.back().second = batch.number + batch.repeat - 1;
    }
  }
  std::vector<std::string> lists;
  for (const auto& own : runs) {
    std::vector<std::string> names;
    for (const auto& [first, last] :
         std::span(own).first(std::min(own.size(), kMostListedInACell))) {
      names.push_back(first == last ? fmt::to_string(first) : fmt::format("{}-{}", first, last));
    }
    lists.push_back(listed(names, kMostListedInACell, own.size()));
  }
  return lists;
}

void write_book_sheet(WorkbookWriter& book, const Problem& problem, const Plan& plan) {
  const KeptBook& kept = *problem.origin().book;
  const BookCells all = kept.cells();
  const bool has_notes = !kept.edits().empty() || all.body.size() > problem.order_count();
  std::vector<WorkbookWriter::Heading> headings{{"in batches", kBatchListWidth, true}};
  if (has_notes) {
    headings.push_back({"note", 7, true});
  }
  const std::size_t own_columns = headings.size();
  if (all.body.size() >= kMostSheetRows || all.body.columns.size() + own_columns > kMostColumns) {
    return;
  }
  std::vector<BookSheetColumn> columns;
  for (const auto& [index, cells] : all.body.columns) {
    const bool is_id =
        std::ranges::count(problem.origin().id_columns, kept.table().label(index)) > 0;
    const Column::Kind kind = is_id ? Column::Kind::text : kind_of(cells);
    columns.push_back({&cells, kind, meaning_of({kept.table(), all.body, index}, kind)});
    std::size_t width = kind == Column::Kind::time ? 10 : 0;
    for (const Cell& cell : cells.spellings) {
      width = std::max(width, display_width(cell.to_string()));
    }
    headings.push_back({std::string(cut_to(kept.table().label(index), kMostBookCellBytes)), width,
                        kind == Column::Kind::text});
  }
  book.start_table("Order book", headings, all.body.size(), own_columns + 1);
  const std::vector<std::string> batches = batches_of_orders(problem, plan);
  for (std::size_t row = 0; row < all.body.size(); ++row) {
    const OrderIndex order = all.orders[row];
    book.start_row();
    book.wrapped_text(order == kNoOrder ? "" : batches[order], kBatchListWidth);
    if (has_notes) {
      book.text(note_on_row(kept, all.body.numbers[row], order));
    }
    for (const BookSheetColumn& column : columns) {
      column.write(book, row);
    }
  }
}

}  // namespace lotpack::io
