// A sheet's cells, whichever kind of workbook they come from.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/grid.hpp"
#include "io/workbook/number_format.hpp"

namespace lotpack::io {

/// What the sheets of a workbook share.
struct SheetContext {
  std::string file;
  std::shared_ptr<TextStore> texts = std::make_shared<TextStore>();
  std::vector<Cell> strings;
  std::vector<NumberFormat> styles;
  bool dates_from_1904 = false;
  /// Whether a program wrote the file that leaves formulas to the spreadsheet that opens it.
  bool may_be_uncalculated = false;

  [[nodiscard]] const NumberFormat& style(std::uint64_t index) const;
  [[nodiscard]] Cell kept(std::string_view text, Cell::Type type = Cell::Type::text) const {
    return Cell::of_text(texts->keep(text), type);
  }
};

struct Sheet {
  Grid::Entries cells;
  std::vector<CellRange> merged;
  /// Rows with cells that a filter or the user has hidden.
  std::size_t hidden_rows = 0;
  std::set<std::size_t> hidden_columns;
  /// What the user should know of a column, if it is used.
  std::map<std::size_t, std::string> column_notes;
};

/// Takes cells in any order, with rows from 1 and columns from 0. Throws InputError past a limit.
class SheetBuilder {
 public:
  explicit SheetBuilder(const SheetContext& context) : context_(context) {}

  /// The cell that shows this number. `calculated` says that it is a formula's result.
  Cell number(double value, const NumberFormat& format, std::size_t column, bool calculated);
  void add(std::uint64_t row, std::size_t column, const Cell& cell, bool calculated = false);

  void merge(const CellRange& range);
  void hide_row(std::uint64_t row);
  void hide_columns(std::uint64_t first, std::uint64_t last);

  /// How many rows have been begun.
  [[nodiscard]] std::size_t row_count() const { return row_count_; }
  Sheet finish();

  [[noreturn]] void refuse(std::uint64_t row, std::string_view message) const;

 private:
  [[nodiscard]] Cell time(double days, NumberFormat::Kind kind) const;
  void put_in_order();
  void mark_uncalculated();

  const SheetContext& context_;
  Sheet sheet_;
  std::size_t row_count_ = 0;
  bool in_order_ = true;
  std::vector<bool> hidden_rows_;
  std::vector<bool> hidden_columns_;
  /// For each column, the rows of the formulas whose result is 0 or empty.
  std::map<std::uint32_t, std::vector<std::uint32_t>> blank_results_;
  std::set<std::uint32_t> columns_with_results_;
};

/// Puts `above` over the cells, which stay in order.
void overlay(Grid::Entries& cells, Grid::Entries above);

/// Gives the cells of each merged range below the header the value that they show.
void fill_merged_cells(Sheet& sheet, std::uint32_t header_row, std::span<const std::string> names,
                       const std::string& file);

}  // namespace lotpack::io
