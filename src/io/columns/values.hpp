// The meaning of a column's cells. A decimal mark, a unit or an order of day and month is judged
// for the column as a whole, since one cell alone is often ambiguous.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/table/body.hpp"
#include "lotpack/rational.hpp"

namespace lotpack::io {

/// One column of a table that has been read.
struct ColumnView {
  const OpenTable& table;
  const Body& body;
  std::size_t index = 0;

  [[nodiscard]] const CellColumn& cells() const { return body.columns.at(index); }
  [[nodiscard]] const std::string& name() const { return table.header.names[index]; }
  /// Where a spelling first occurs.
  [[nodiscard]] Place place_of(std::size_t code, std::string flag = {}) const {
    return table.place(body.numbers[cells().first_row(code)], index, std::move(flag));
  }
  /// As in `"1,5" in row 7`.
  [[nodiscard]] std::string cite(std::size_t code) const;
};

/// What each spelling of a column means.
struct Values {
  std::vector<Rational> values;
  /// Marks the spellings that have no value.
  std::vector<bool> unreadable;
  /// What such a spelling should have been, as in "a number such as 12.5".
  std::string expected;
  std::string unit;
  char decimal = '.';
  /// Marks the spellings that stand for an empty cell, as NULL does. May be left empty.
  std::vector<bool> absent;
  /// What the user should know of how the column was read.
  std::string warning;

  /// In text, a unit that only some numbers have in their format. 1500 and 1500 mm are one value.
  std::string ignored_unit;

  /// The text by which a cell is compared and shown.
  [[nodiscard]] std::string label_of(const Cell& cell) const {
    return !ignored_unit.empty() && cell.format_unit() == ignored_unit ? std::string(cell.digits())
                                                                       : cell.to_string();
  }
  [[nodiscard]] bool has_value(std::uint32_t code) const {
    return code != Column::kEmpty && (absent.empty() || !absent[code]);
  }
};

/// Why the cell is not what was `expected`, and what would work.
std::string fault_of(const Cell& cell, std::string_view expected);

/// Gives no values, and marks only errors such as #N/A.
Values read_texts(const ColumnView& column, std::string expected);

enum class CellUnits : std::uint8_t {
  same,
  /// Cells may differ in their units, and Values::unit is the first.
  any,
  /// The same in all, and it may be a currency's sign or code before the number.
  money,
};

/// Both throw InputError, naming the flag that settles it, if the column is ambiguous.
Values read_numbers(const ColumnView& column, std::optional<char> known_decimal = {},
                    CellUnits units = CellUnits::same);
/// Seconds since 1970. A spreadsheet's serial numbers are dates too.
Values read_times(const ColumnView& column);

/// Whether the column's name or its first cell states this unit.
bool has_unit(const ColumnView& column, std::string_view unit);

/// What most of the column's first spellings are.
Column::Kind kind_of(const CellColumn& cells);

/// Whether --date-format was given, and fits every cell that is not a placeholder.
bool fits_date_format(const ColumnView& column);

/// The value of a cell that is a number by its type.
std::optional<Rational> typed_number(const Cell& cell);

/// The unit behind a number, whether it was typed or is part of the cell's format.
std::string unit_of(const Cell& cell);

/// Whether the cell is a spreadsheet's error value in any language, such as #N/A or #WERT!.
bool is_error(const Cell& cell);

}  // namespace lotpack::io
