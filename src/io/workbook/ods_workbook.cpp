// An OpenDocument spreadsheet. All of its sheets are in one part, so they are read at once.
#include <algorithm>

#include "io/limits.hpp"
#include "io/text/characters.hpp"
#include "io/text/number_text.hpp"
#include "io/text/placeholders.hpp"
#include "io/workbook/ods_styles.hpp"
#include "io/workbook/workbook.hpp"

namespace lotpack::io {
namespace {

/// A count of repeated or spanned rows or columns.
std::uint32_t extent_of(std::string_view text) {
  return static_cast<std::uint32_t>(
      std::clamp<std::uint64_t>(parse_count(text).value_or(1), 1, kMostSheetRows + 1));
}

/// Reads the elements inside one table.
class OdsSheetReader {
 public:
  OdsSheetReader(SheetContext& context, OdsStyles& styles, std::size_t& copied)
      : context_(context), styles_(styles), copied_(copied), builder_(context) {}

  void open(std::string_view name, XmlAttributes attributes) {
    if (in_cell_) {
      open_in_cell(name, attributes);
    } else if (name == "table-cell" || name == "covered-table-cell") {
      start_cell(attributes);
    } else if (name == "table-row") {
      row_repeats_ = extent_of(attributes["number-rows-repeated"]);
      row_is_hidden_ = is_among(attributes["visibility"], "collapse filter");
      row_style_ = attributes["default-cell-style-name"];
      column_ = 0;
    } else if (name == "table-column") {
      const std::size_t first = column_styles_.empty() ? 0 : column_styles_.rbegin()->first;
      const std::size_t end = first + extent_of(attributes["number-columns-repeated"]);
      column_styles_[end] = attributes["default-cell-style-name"];
      if (is_among(attributes["visibility"], "collapse filter")) {
        builder_.hide_columns(first, end - 1);
      }
    }
  }

  void close(std::string_view name) {
    if (in_cell_ && depth_ == 0) {
      finish_cell();
    } else if (in_cell_) {
      in_paragraph_ &= --depth_ > 0;
    } else if (name == "table-row") {
      finish_row();
    }
  }

  void text(std::string_view text) {
    if (in_paragraph_) {
      text_ += text.substr(0, room_in_cell());
    }
  }

  [[nodiscard]] bool in_cell() const { return in_cell_; }
  Sheet finish() { return builder_.finish(); }

 private:
  struct Run {
    Cell cell;
    std::size_t column = 0;
    std::size_t count = 0;
  };

  /// One byte too many shows that a text is too long.
  [[nodiscard]] std::size_t room_in_cell() const { return kMostCellBytes + 1 - text_.size(); }

  /// Only the cell's own paragraphs count, and not those of a comment or a drawing in it.
  void open_in_cell(std::string_view name, XmlAttributes attributes) {
    if (++depth_ == 1 && name == "p") {
      in_paragraph_ = true;
      text(std::exchange(has_paragraph_, true) ? "\n" : "");
    } else if (name == "s" && in_paragraph_) {
      text_.append(std::min<std::size_t>(extent_of(attributes["c"]), room_in_cell()), ' ');
    } else if (name == "tab" || name == "line-break") {
      text(name == "tab" ? "\t" : "\n");
    }
  }

  [[nodiscard]] std::string style_of_cell(std::string_view own) const {
    const auto of_column = column_styles_.upper_bound(column_);
    if (own.empty() && row_style_.empty() && of_column != column_styles_.end()) {
      return of_column->second;
    }
    return own.empty() ? row_style_ : std::string(own);
  }

  void start_cell(XmlAttributes attributes) {
    in_cell_ = true;
    has_paragraph_ = is_zero_ = false;
    text_.clear();
    has_formula_ = !attributes["formula"].empty();
    cell_repeats_ = extent_of(attributes["number-columns-repeated"]);
    value_ = stated_value(attributes);
    const std::uint32_t rows = extent_of(attributes["number-rows-spanned"]);
    const std::uint32_t columns = extent_of(attributes["number-columns-spanned"]);
    if ((rows > 1 || columns > 1) && row_ <= kMostSheetRows && column_ < kMostColumns) {
      const auto row = static_cast<std::uint32_t>(row_);
      const auto column = static_cast<std::uint32_t>(column_);
      builder_.merge({row, row + rows - 1, column, column + columns - 1});
    }
  }

  /// Empty if the cell's text is its value.
  Cell stated_value(XmlAttributes attributes) {
    const std::string_view type = attributes["value-type"];
    std::optional<Cell> cell;
    if (is_among(type, "float currency percentage")) {
      static const FormatCode percentage("0%");
      const FormatCode& code = styles_.code_of(style_of_cell(attributes["style-name"]));
      if (const std::optional<double> value = parse_double(attributes["value"])) {
        const bool lacks_sign = type == "percentage" && code.format_of(*value).is_plain();
        cell = builder_.number(*value, lacks_sign ? percentage : code, column_, has_formula_);
        is_zero_ = *value == 0;
      }
    } else if (type == "date") {
      cell = builder_.iso_time(attributes["date-value"], NumberFormat::Kind::date);
    } else if (type == "time") {
      cell = builder_.iso_time(attributes["time-value"], NumberFormat::Kind::clock);
    } else if (type == "boolean") {
      cell = Cell::of_text(is_among(attributes["boolean-value"], "true 1") ? "TRUE" : "FALSE");
    } else if (!attributes["string-value"].empty()) {
      cell = context_.kept(attributes["string-value"]);
    }
    has_value_ = cell.has_value();
    return cell.value_or(Cell());
  }

  void finish_cell() {
    in_cell_ = false;
    if (has_formula_ && !has_paragraph_ && (!has_value_ || is_zero_)) {
      value_ = Cell::uncalculated();
    } else if (!has_value_) {
      value_ = context_.kept(text_);
    } else if (shows_an_error()) {
      value_ = context_.kept(text_, Cell::Type::error);
    } else {
      context_.count_stored(text_.size());
    }
    if (!value_.empty()) {
      runs_.push_back({value_, column_, cell_repeats_});
    }
    column_ += cell_repeats_;
  }

  /// Some programs store an error as 0, and name it only in the text. A row of # signs is a true
  /// value in a narrow column.
  [[nodiscard]] bool shows_an_error() const {
    return is_error_text(text_) && text_.find_first_not_of('#') != std::string::npos;
  }

  void finish_row() {
    std::size_t copies = 0;
    for (const Run& run : runs_) {
      copies += run.count * row_repeats_ - 1;
    }
    if (copied_ + copies > kMostCopiedCells) {
      builder_.give_up(row_,
                       "repeated cells make more than the limit of 10 million; clear the cells "
                       "outside the table, or save it as CSV");
    }
    if (builder_.has_given_up()) {
      runs_.clear();
    } else {
      copied_ += copies;
    }
    for (std::size_t row = row_; row < row_ + row_repeats_ && !runs_.empty(); ++row) {
      if (row_is_hidden_) {
        builder_.hide_row(row);
      }
      for (const Run& run : runs_) {
        for (std::size_t column = run.column; column < run.column + run.count; ++column) {
          builder_.add(row, column, run.cell);
        }
      }
    }
    runs_.clear();
    row_ += row_repeats_;
  }

  SheetContext& context_;
  OdsStyles& styles_;
  /// The cells that repeats have made, in all sheets.
  std::size_t& copied_;
  SheetBuilder builder_;
  /// By the column after the last that has the style.
  std::map<std::size_t, std::string> column_styles_;

  std::size_t row_ = 1;
  std::size_t row_repeats_ = 1;
  bool row_is_hidden_ = false;
  std::string row_style_;
  std::vector<Run> runs_;

  std::size_t column_ = 0;
  std::size_t cell_repeats_ = 1;
  /// How many elements are open inside the cell.
  std::size_t depth_ = 0;
  Cell value_;
  std::string text_;
  bool in_cell_ = false;
  bool in_paragraph_ = false;
  bool has_paragraph_ = false;
  bool has_formula_ = false;
  bool has_value_ = false;
  bool is_zero_ = false;
};

class OdsWorkbook final : public Workbook, private XmlHandler {
 public:
  OdsWorkbook(const ParsePart& styles, const ParsePart& content, std::string file,
              std::uint64_t file_bytes)
      : Workbook(std::move(file), file_bytes) {
    styles(styles_);
    content(*this);
  }

  Sheet read(std::size_t tab, std::size_t enough_rows) override {
    if (enough_rows >= kMostSheetRows) {
      return std::move(sheets_[tab]);
    }
    Sheet start;
    std::size_t rows = 0;
    for (const Grid::Entry& entry : sheets_[tab].cells) {
      rows += start.cells.empty() || start.cells.back().row != entry.row ? 1 : 0;
      if (rows > enough_rows) {
        break;
      }
      start.cells.push_back(entry);
    }
    return start;
  }

 private:
  void open(std::string_view name, XmlAttributes attributes) override {
    if (reader_) {
      reader_->open(name, attributes);
    } else if (name == "table" && in_spreadsheet_) {
      tabs_.push_back({std::string(attributes["name"]), styles_.hides(attributes["style-name"])});
      reader_.emplace(context_, styles_, copied_);
    } else {
      in_spreadsheet_ |= name == "spreadsheet";
      styles_.open(name, attributes);
    }
  }

  void close(std::string_view name) override {
    if (!reader_) {
      styles_.close(name);
    } else if (name == "table" && !reader_->in_cell()) {
      sheets_.push_back(reader_->finish());
      reader_.reset();
    } else {
      reader_->close(name);
    }
  }

  void text(std::string_view text) override { reader_ ? reader_->text(text) : styles_.text(text); }

  OdsStyles styles_;
  std::optional<OdsSheetReader> reader_;
  std::deque<Sheet> sheets_;
  std::size_t copied_ = 0;
  bool in_spreadsheet_ = false;
};

}  // namespace

std::unique_ptr<Workbook> open_ods(const ParsePart& styles, const ParsePart& content,
                                   std::string file, std::uint64_t file_bytes) {
  return std::make_unique<OdsWorkbook>(styles, content, std::move(file), file_bytes);
}

}  // namespace lotpack::io
