// libxlsxwriter, filled row by row, with its failures turned into exceptions.
#pragma once

#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "lotpack/rational.hpp"

namespace lotpack::io {

class WorkbookWriter {
 public:
  struct Heading {
    std::string name;
    /// In characters. The column is never too narrow for its name in two lines.
    std::size_t width = 0;
    bool is_text = false;
  };

  /// `title` heads every printed page.
  explicit WorkbookWriter(std::string_view title);
  WorkbookWriter(const WorkbookWriter&) = delete;
  WorkbookWriter& operator=(const WorkbookWriter&) = delete;
  ~WorkbookWriter();

  /// Starts a sheet with a bold label and a wrapped text in each row.
  void start_notes(std::string_view name);
  /// Starts a sheet with a frozen header and a filter over `rows` rows. One that is too wide to
  /// print at 8 pt goes on to further pages, each with the first `key_columns`.
  void start_table(std::string_view name, std::span<const Heading> headings, std::size_t rows,
                   std::size_t key_columns = 1);
  /// `ruled` draws a line above the row's cells.
  void start_row(bool ruled = false);
  /// A row of notes, high enough for a text of that many characters.
  void start_note(std::size_t width);
  /// Breaks the printed page here, if it is nearly full and that many rows do not fit on it.
  void keep_together(std::size_t rows);

  /// Each of these fills the row's next cell. Text is never a formula, and may be empty.
  void text(std::string_view text);
  /// A text that goes on in further lines, where it is longer than `width`, its heading's.
  void wrapped_text(std::string_view text, std::size_t width);
  /// `exact` is as Rational writes it. It stays text where a spreadsheet would lose a digit.
  void number(std::string_view exact);
  /// The same, shown with thousands marks.
  void amount(std::string_view exact);
  /// Seconds since 1970-01-01. `label` stands in where a spreadsheet has no such date.
  void time(const Rational& seconds, std::string_view label);
  /// From 0 to 1, shown as a percentage.
  void share(double value);

  /// Throws SystemError, having written nothing, if the temporary files failed.
  void finish(std::ostream& out);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace lotpack::io
