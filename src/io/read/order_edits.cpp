#include "io/read/order_edits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "io/limits.hpp"
#include "io/read/order_ids.hpp"
#include "io/text/date_text.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

std::uint32_t last_row_number(const OpenTable& table) {
  std::uint32_t last = table.header.row;
  table.rows->rewind();
  for (Row row; table.rows->next(row);) {
    last = row.number;
  }
  return last;
}

std::vector<std::size_t> settled_id_columns(OpenTable& table, const Body& body,
                                            const OrderColumns& columns) {
  if (columns.ids_are_named) {
    return columns.ids;
  }
  // The reader chooses again, and warns then.
  const std::size_t warned = table.warnings.size();
  std::vector<std::size_t> ids =
      likeliest_ids(table, body, columns.ids, InvalidRows(table, body)).columns();
  table.warnings.resize(warned);
  return ids;
}

class RowEditor {
 public:
  RowEditor(OpenTable& table, const OrderColumns& columns, Body& body)
      : table_(table),
        body_(body),
        ids_(body, settled_id_columns(table, body, columns)),
        next_number_(last_row_number(table) + 1),
        removed_(body.size()) {
    for (std::size_t row = 0; row < body.size(); ++row) {
      places_.emplace(ids_[row], row);
    }
  }

  void add(const OrderEdit& edit) {
    const std::size_t row = body_.size();
    body_.numbers.push_back(next_number_++);
    removed_.push_back(false);
    for (auto& [index, cells] : body_.columns) {
      cells.codes.push_back(Column::kEmpty);
    }
    set_cells(row, edit).is_added = true;
    for (const std::size_t column : ids_.columns()) {
      if (body_.columns.at(column)[row].empty()) {
        fail({.column = table_.label(column)}, "an added order needs its id");
      }
    }
    if (!places_.emplace(ids_[row], row).second) {
      table_.warn({}, fmt::format("order {} was added by hand, but the book has it; the book's row "
                                  "counts",
                                  quote_text(ids_[row])));
      removed_[row] = true;
      edited_.erase(body_.numbers[row]);
    }
  }

  void change(const OrderEdit& edit) {
    const auto place = places_.find(edit.order);
    if (place == places_.end()) {
      if (!edit.cancels) {
        table_.warn({}, fmt::format("order {} was changed by hand, but is no longer in the book",
                                    quote_text(edit.order)));
      }
      return;
    }
    const std::size_t row = place->second;
    set_cells(row, edit).is_cancelled = edit.cancels;
    if (ids_[row] != edit.order) {
      fail({}, fmt::format("order {} cannot be given another id. Cancel it, and add a new one",
                           quote_text(edit.order)));
    }
    if (edit.cancels) {
      removed_[row] = true;
      places_.erase(place);
    }
  }

  EditedRows finish(std::map<std::size_t, std::string>& in_doubt) {
    for (auto& [row, doubt] : std::exchange(in_doubt, {})) {
      if (!removed_[row]) {
        const auto before = removed_.begin() + static_cast<std::ptrdiff_t>(row);
        in_doubt[std::count(removed_.begin(), before, false)] = std::move(doubt);
      }
    }
    // This also drops the spellings that no row has any more.
    body_.remove_rows(removed_);
    return std::move(edited_);
  }

 private:
  EditedRow& set_cells(std::size_t row, const OrderEdit& edit) {
    EditedRow& edited = edited_[body_.numbers[row]];
    for (const auto& [name, text] : edit.cells) {
      const std::size_t column = table_.column(name, "");
      if (text.size() > kMostCellBytes) {
        fail({.column = name}, "the cell is longer than the limit of 64 KB");
      }
      edited.cells[column] = text;
      if (const auto kept = body_.columns.find(column); kept != body_.columns.end()) {
        put_typed_cell(kept->second, row, text);
      }
    }
    return edited;
  }

  OpenTable& table_;
  Body& body_;
  OrderIds ids_;
  std::uint32_t next_number_;
  std::vector<bool> removed_;
  std::unordered_map<std::string, std::size_t> places_;
  EditedRows edited_;
};

}  // namespace

void put_typed_cell(CellColumn& cells, std::size_t row, std::string_view text) {
  using Type = Cell::Type;
  const Cell::Type usual = cells.spellings.empty() ? Type::empty : cells.spellings.front().type();
  Cell cell = Cell::of_text(text);
  if (usual == Type::time) {
    const DateText date = read_date(cell.view());
    const std::optional<Rational>& seconds =
        date.readings[static_cast<std::size_t>(DateOrder::ymd)];
    if (date.form == DateForm::year_first && seconds && seconds->denominator() == 1) {
      cell = Cell::of_time(static_cast<std::int64_t>(seconds->numerator()), 1);
    }
  } else if ((usual == Type::number || usual == Type::integer || usual == Type::real) &&
             Rational::parse(cell.view())) {
    cell = Cell::of_text(text, Type::number);
  }
  cells.codes[row] = static_cast<std::uint32_t>(cells.spellings.size());
  cells.spellings.push_back(cell);
}

EditedRows apply_edits(std::span<const OrderEdit> edits, OpenTable& table,
                       const OrderColumns& columns, OrderRows& rows) {
  if (edits.empty()) {
    return {};
  }
  RowEditor editor(table, columns, rows.body);
  for (const OrderEdit& edit : edits) {
    edit.order.empty() ? editor.add(edit) : editor.change(edit);
  }
  EditedRows edited = editor.finish(rows.in_doubt);
  rows.amounts =
      read_numbers({table, rows.body, columns.quantity}, rows.amounts.decimal, CellUnits::any);
  return edited;
}

}  // namespace lotpack::io
