#include <fmt/core.h>

#include <charconv>
#include <cmath>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/table/sheet_parts.hpp"
#include "io/text/characters.hpp"
#include "io/text/date_text.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// XML cannot hold control characters, so a workbook writes them as in "_x000D_".
std::string without_escapes(std::string_view text) {
  constexpr std::size_t kEscapeSize = 7;
  std::string plain;
  while (!text.empty()) {
    std::uint16_t code = 0;
    if (text.size() >= kEscapeSize && text.starts_with("_x") && text[6] == '_' &&
        std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6] &&
        (code < 0xD800 || code > 0xDFFF)) {
      append_character(plain, code);
      text.remove_prefix(kEscapeSize);
    } else {
      plain += text.front();
      text.remove_prefix(1);
    }
  }
  return plain;
}

/// Gathers the text of a value, or of a string's runs without their phonetic guides.
class TextHandler : public XmlHandler {
 public:
  explicit TextHandler(SheetContext& context) : context_(context) {}

  void text(std::string_view text) final {
    if (!in_text_ || in_guide_) {
      return;
    }
    text_ += text;
    if (text_.size() > kMostCellBytes) {
      refuse("a cell is longer than the limit of 64 KB");
    }
  }

 protected:
  void note(std::string_view name, bool opens) {
    if (name == "t" || name == "v") {
      in_text_ = opens;
    } else if (name == "rPh") {
      in_guide_ = opens;
    }
  }

  Cell kept(std::string_view text, Cell::Type type = Cell::Type::text) {
    return Cell::of_text(context_.texts->keep(text), type);
  }

  [[noreturn]] void refuse(std::string_view message) const {
    fail({.file = context_.file, .row = row_}, message);
  }

  SheetContext& context_;
  std::string text_;
  std::uint64_t row_ = 0;

 private:
  bool in_text_ = false;
  bool in_guide_ = false;
};

class StringsHandler final : public TextHandler {
 public:
  using TextHandler::TextHandler;

  void open(std::string_view name, XmlAttributes /*attributes*/) override { note(name, true); }
  void close(std::string_view name) override {
    note(name, false);
    if (name == "si") {
      context_.strings.push_back(kept(without_escapes(text_)));
      text_.clear();
    }
  }
};

class SheetHandler final : public TextHandler {
 public:
  SheetHandler(SheetContext& context, std::size_t enough_rows)
      : TextHandler(context), cells{std::make_unique<Grid>(context.texts)}, enough_(enough_rows) {}

  void open(std::string_view name, XmlAttributes attributes) override {
    if (name == "c") {
      start_cell(attributes);
    } else if (name == "row") {
      start_row(attributes);
    } else if (name == "f") {
      has_formula_ = true;
    } else {
      note(name, true);
    }
  }

  void close(std::string_view name) override {
    if (name == "c") {
      const Cell cell = finished_cell();
      cells.rows->add(static_cast<std::uint32_t>(row_), column_ - 1, cell);
      cells.hidden_rows += !cell.empty() && std::exchange(row_is_hidden_, false) ? 1 : 0;
    } else {
      note(name, false);
    }
  }

  [[nodiscard]] bool done() const override { return cells.rows->most_rows() > enough_; }

  SheetCells cells;

 private:
  void start_row(XmlAttributes attributes) {
    const std::uint64_t previous =
        std::exchange(row_, parse_count(attributes["r"]).value_or(row_ + 1));
    if (row_ <= previous) {
      refuse("the sheet's rows are out of order; open it in a spreadsheet and save it again");
    }
    if (row_ > kMostSheetRows) {
      refuse("the sheet has more rows than the limit of 1,048,576; save the table as CSV");
    }
    row_is_hidden_ = is_among(attributes["hidden"], "1 true");
    column_ = 0;
  }

  void start_cell(XmlAttributes attributes) {
    std::size_t stated = 0;
    for (const char letter : attributes["r"].substr(0, 4)) {
      stated = is_upper(letter) ? stated * 26 + (letter - 'A' + 1) : stated;
    }
    column_ = stated > 0 ? stated : column_ + 1;
    if (column_ > kMostColumns) {
      refuse("the row has more cells than the limit of 16,384 columns");
    }
    type_ = attributes["t"];
    const std::uint64_t style = parse_count(attributes["s"]).value_or(0);
    style_ = style < context_.styles.size() ? context_.styles[style] : CellStyle{};
    has_formula_ = false;
    text_.clear();
  }

  Cell finished_cell() {
    if (row_ == 0 || column_ == 0) {
      refuse("a cell lies outside any row; open the workbook in a spreadsheet and save it again");
    }
    if (text_.empty()) {
      return has_formula_ && type_ != "str" && type_ != "inlineStr"
                 ? Cell::of_text("a formula with no saved result", Cell::Type::error)
                 : Cell();
    }
    if (type_ == "s") {
      const std::optional<std::uint64_t> index = parse_count(trim_text(text_));
      if (!index || *index >= context_.strings.size()) {
        refuse("a cell's text is missing from the workbook; export or save it again");
      }
      return context_.strings[*index];
    }
    if (type_ == "b") {
      return Cell::of_text(is_among(text_, "0 false") ? "FALSE" : "TRUE");
    }
    if (type_.empty() || type_ == "n") {
      return number_cell(trim_text(text_));
    }
    return kept(without_escapes(text_), type_ == "e" ? Cell::Type::error : Cell::Type::text);
  }

  Cell number_cell(std::string_view text) {
    constexpr double kLastSerial = 2'958'466;
    constexpr double kDaysTo1904 = 1462;
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
      return kept(text, Cell::Type::error);
    }
    if (style_.is_date && value >= 0 && value < kLastSerial) {
      const double serial = value + (context_.dates_from_1904 ? kDaysTo1904 : 0);
      return Cell::of_time(serial_to_milliseconds(value < 1 ? value + kSerialOf1970 : serial),
                           1000);
    }
    if (std::abs(value) >= 1e15 || value != std::floor(value)) {
      const std::string shown = fmt::format("{:.15g}", value);
      const std::optional<Rational> exact = Rational::parse(shown);
      return kept(exact ? exact->to_string() : shown, Cell::Type::number);
    }
    const auto whole = static_cast<std::int64_t>(value);
    return style_.least_digits > 1
               ? kept(fmt::format("{:0{}}", whole, style_.least_digits), Cell::Type::number)
               : Cell::of_integer(whole);
  }

  std::size_t enough_;
  /// Counted from 1.
  std::size_t column_ = 0;
  std::string type_;
  CellStyle style_;
  bool has_formula_ = false;
  bool row_is_hidden_ = false;
};

}  // namespace

void read_shared_strings(const ParsePart& parse, SheetContext& context) {
  StringsHandler handler(context);
  parse(handler);
}

SheetCells read_sheet(const ParsePart& parse, SheetContext& context, std::size_t enough_rows) {
  SheetHandler handler(context, enough_rows);
  parse(handler);
  return std::move(handler.cells);
}

}  // namespace lotpack::io
