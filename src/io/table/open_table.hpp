// The one way into a table, whether it holds orders, pairs, allowed values or a plan.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/messages.hpp"
#include "io/table/grid.hpp"
#include "io/table/header.hpp"
#include "io/table/read_options.hpp"
#include "io/table/row_width.hpp"
#include "lotpack/table.hpp"

namespace lotpack::io {

/// A table whose format and header are known, and whose rows are still to be read.
struct OpenTable {
  enum class Format : std::uint8_t { delimited, workbook, json, memory };

  Format format = Format::delimited;
  std::string file;
  ReadOptions options;
  std::unique_ptr<Rows> rows;
  /// Its row is 0 where the names are not in a row, as in JSON.
  Header header;
  char separator = 0;
  /// The legacy code page, if one had to be guessed.
  std::string guessed_encoding;
  /// Empty unless the file is text.
  std::string encoding;
  std::vector<std::string> sheets;
  std::string sheet;
  std::vector<std::string> warnings;
  /// Of a sheet: its hidden columns, its merged ranges below the header, and what the user should
  /// know of a column if it is used.
  std::set<std::size_t> hidden_columns;
  std::vector<CellRange> merged;
  std::map<std::size_t, std::string> column_notes;
  /// Of delimited text.
  RowPattern pattern;

  /// Whether programs write this format, so that "1.250" has a decimal point unless shown
  /// otherwise.
  [[nodiscard]] bool favours_point() const {
    return format != Format::workbook &&
           (format != Format::delimited || separator == ',' || separator == '\n');
  }
  /// Whether people and spreadsheets make this format, with totals and the like.
  [[nodiscard]] bool is_sheet_like() const {
    return format == Format::delimited || format == Format::workbook;
  }

  [[nodiscard]] Place place(std::uint64_t row, std::size_t column, std::string flag = {}) const {
    return {std::move(flag), file, row, label(column)};
  }
  void warn(Place place, std::string_view message);

  /// The column that a flag names. Throws InputError if there is none, or more than one.
  [[nodiscard]] std::size_t column(std::string_view name, const std::string& flag) const;
  /// Throws an InputError that lists the columns that are equally likely for a flag.
  [[noreturn]] void fail_between(std::span<const std::size_t> columns,
                                 const std::string& flag) const;
  /// Its name, with its place where that is missing or repeats.
  [[nodiscard]] std::string label(std::size_t column) const;
  /// A sentence that lists the columns, and says which row they were taken from.
  [[nodiscard]] std::string describe_columns() const;
};

OpenTable open_table(const Source& source, const ReadOptions& options, const Wanted& wanted);

}  // namespace lotpack::io
