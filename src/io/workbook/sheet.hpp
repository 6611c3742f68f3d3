// A sheet's cells, whichever kind of workbook they come from.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/table/grid.hpp"
#include "io/workbook/number_format.hpp"

namespace lotpack::io {

/// The bytes that a file of this size may stand for: the same as it may unzip to.
std::uint64_t most_unfolded(std::uint64_t file_bytes);

/// What the sheets of a workbook share.
struct SheetContext {
  std::string file;
  /// The bytes of text that the file may unfold to, in its store and in the cells of one sheet.
  std::uint64_t most_text = most_unfolded(0);
  std::uint64_t stored_text = 0;
  std::shared_ptr<TextStore> texts = std::make_shared<TextStore>();
  std::vector<Cell> strings;
  std::vector<FormatCode> styles;
  bool dates_from_1904 = false;
  /// Whether a program wrote the file that leaves formulas to the spreadsheet that opens it.
  bool may_be_uncalculated = false;

  [[nodiscard]] const FormatCode& style(std::uint64_t index) const;
  /// Throws InputError past `most_text`.
  void count_stored(std::size_t bytes);
  /// Text that is longer than a cell may be is not kept, and gives a sheet that uses it a fault.
  Cell kept(std::string_view text, Cell::Type type = Cell::Type::text);
};

struct Sheet {
  struct Fault {
    std::uint64_t row = 0;
    std::string_view message;
  };

  Grid::Entries cells;
  /// Why the sheet cannot be used. That is no reason to refuse the workbook's other sheets.
  std::optional<Fault> fault;
  /// The bytes of text that merged ranges may still add.
  std::uint64_t text_room = 0;
  std::vector<CellRange> merged;
  /// Rows with cells that a filter or the user has hidden.
  std::size_t hidden_rows = 0;
  std::set<std::size_t> hidden_columns;
  /// What the user should know of a column, if it is used.
  std::map<std::size_t, std::string> column_notes;
};

/// Takes cells in any order, with rows from 1 and columns from 0. Past a limit it takes no more,
/// and the sheet has a fault.
class SheetBuilder {
 public:
  explicit SheetBuilder(SheetContext& context)
      : context_(context),
        sheet_{.text_room = context.most_text},
        may_be_uncalculated_(context.may_be_uncalculated) {}

  /// The cell that shows this number. `calculated` says that it is a formula's result.
  Cell number(double value, const FormatCode& code, std::size_t column, bool calculated);
  /// The cell of a date, a time or a duration in the notation of ISO 8601, if `text` is one.
  std::optional<Cell> iso_time(std::string_view text, NumberFormat::Kind kind);
  void add(std::uint64_t row, std::size_t column, const Cell& cell, bool calculated = false);

  /// The sheet says that its formulas are yet to be calculated.
  void doubt_results() { may_be_uncalculated_ = true; }
  void merge(const CellRange& range);
  void hide_row(std::uint64_t row);
  void hide_columns(std::uint64_t first, std::uint64_t last);

  /// How many rows have been begun.
  [[nodiscard]] std::size_t row_count() const { return row_count_; }
  Sheet finish();

  /// `message` must outlive the sheet.
  void give_up(std::uint64_t row, std::string_view message);
  [[nodiscard]] bool has_given_up() const { return has_given_up_; }

 private:
  /// `days` count from `epoch`, which is itself a day of the system of 1900.
  Cell time(double days, double epoch, NumberFormat::Kind kind);
  void put_in_order();
  void mark_uncalculated();

  SheetContext& context_;
  Sheet sheet_;
  bool may_be_uncalculated_;
  bool has_given_up_ = false;
  std::size_t row_count_ = 0;
  bool in_order_ = true;
  std::vector<bool> hidden_rows_;
  std::vector<bool> hidden_columns_;
  /// For each column, the rows of the formulas whose result is 0 or empty.
  std::map<std::uint32_t, std::vector<std::uint32_t>> blank_results_;
  std::set<std::uint32_t> columns_with_results_;
};

inline constexpr std::string_view kTooMuchText =
    "its repeated text is more than the limit of 200 times the file's size; clear the cells "
    "outside the table, or save it as CSV";

/// Puts `above` over the cells, which stay in order.
void overlay(Grid::Entries& cells, Grid::Entries above);

/// Gives the cells of each merged range below the header the value that they show.
void fill_merged_cells(Sheet& sheet, std::uint32_t header_row, std::span<const std::string> names,
                       const std::string& file);

}  // namespace lotpack::io
