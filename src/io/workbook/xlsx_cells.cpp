#include <charconv>
#include <utility>

#include "io/limits.hpp"
#include "io/text/characters.hpp"
#include "io/text/number_text.hpp"
#include "io/workbook/xlsx_parts.hpp"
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
    // Enough is gathered to show that a text is too long.
    if (in_text_ && !in_guide_ && text_.size() <= kMostCellBytes) {
      text_ += text;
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
    return text.size() > kMostCellBytes ? context_.kept(text)
                                        : context_.kept(without_escapes(text), type);
  }

  SheetContext& context_;
  std::string text_;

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
      context_.strings.push_back(kept(text_));
      text_.clear();
    }
  }
};

/// The row, and the column from 1, of a reference such as "C12". Either is 0 if it is missing.
std::pair<std::uint64_t, std::uint32_t> split_reference(std::string_view reference) {
  std::uint32_t column = 0;
  for (; !reference.empty() && !is_digit(reference.front()); reference.remove_prefix(1)) {
    if (is_upper(reference.front()) && column <= kMostColumns) {
      column = column * 26 + (reference.front() - 'A' + 1);
    }
  }
  return {std::min<std::uint64_t>(parse_count(reference).value_or(0), kMostSheetRows + 1), column};
}

class SheetHandler final : public TextHandler {
 public:
  SheetHandler(SheetContext& context, std::size_t enough_rows)
      : TextHandler(context), builder(context), enough_(enough_rows) {}

  void open(std::string_view name, XmlAttributes attributes) override {
    if (name == "c") {
      start_cell(attributes);
    } else if (name == "v" || name == "is") {
      start_value(name);
    } else if (name == "f") {
      has_formula_ = true;
    } else if (name == "row") {
      row_ = parse_count(attributes["r"]).value_or(row_ + 1);
      column_ = 0;
      if (is_among(attributes["hidden"], "1 true")) {
        builder.hide_row(row_);
      }
    } else if (name == "col" && is_among(attributes["hidden"], "1 true")) {
      builder.hide_columns(parse_count(attributes["min"]).value_or(0) - 1,
                           parse_count(attributes["max"]).value_or(1) - 1);
    } else if (name == "sheetCalcPr" && is_among(attributes["fullCalcOnLoad"], "1 true")) {
      builder.doubt_results();
    } else if (name == "mergeCell") {
      merge(attributes["ref"]);
    } else {
      note(name, true);
    }
  }

  void close(std::string_view name) override {
    if (name == "c") {
      builder.add(row_, column_ - 1, finished_cell(), has_formula_);
    } else if (name == "v" || name == "is") {
      (name == "v" ? value_ : inline_text_) = text_;
    }
    note(name, false);
  }

  [[nodiscard]] bool done() const override {
    return builder.row_count() > enough_ || builder.has_given_up();
  }

  SheetBuilder builder;

 private:
  void start_cell(XmlAttributes attributes) {
    const auto [row, column] = split_reference(attributes["r"]);
    row_ = row > 0 ? row : row_;
    column_ = column > 0 ? column : column_ + 1;
    type_ = attributes["t"];
    style_ = parse_count(attributes["s"]).value_or(0);
    has_formula_ = has_value_ = false;
    value_.clear();
    inline_text_.clear();
  }

  void start_value(std::string_view name) {
    text_.clear();
    has_value_ = true;
    note(name, true);
  }

  void merge(std::string_view range) {
    const auto [top, left] = split_reference(range.substr(0, range.find(':')));
    const auto [bottom, right] = split_reference(range.substr(range.find(':') + 1));
    if (left > 0 && right > 0) {
      builder.merge({static_cast<std::uint32_t>(top), static_cast<std::uint32_t>(bottom), left - 1,
                     right - 1});
    }
  }

  Cell finished_cell() {
    if (row_ == 0 || column_ == 0) {
      builder.give_up(
          row_,
          "a cell lies outside any row; open the workbook in a spreadsheet and save it again");
      return {};
    }
    // A cell that a program has changed may hold both, and then its type says which counts.
    if (!inline_text_.empty() && (type_ == "inlineStr" || value_.empty())) {
      value_ = inline_text_;
      type_ = type_.empty() || type_ == "n" ? type_ : "inlineStr";
    }
    if (value_.empty()) {
      const bool is_empty_text = has_value_ && is_among(type_, "str inlineStr");
      return has_formula_ && !is_empty_text ? Cell::uncalculated() : Cell();
    }
    if (type_ == "s") {
      const std::optional<std::uint64_t> index = parse_count(trim_text(value_));
      if (!index || *index >= context_.strings.size()) {
        builder.give_up(row_,
                        "a cell's text is missing from the workbook; export or save it again");
        return {};
      }
      return context_.strings[static_cast<std::size_t>(*index)];
    }
    if (type_ == "b") {
      return Cell::of_text(is_among(value_, "0 false") ? "FALSE" : "TRUE");
    }
    if (type_.empty() || type_ == "n") {
      const std::optional<double> number = parse_double(trim_text(value_));
      return number ? builder.number(*number, context_.style(style_), column_ - 1, has_formula_)
                    : context_.kept(value_,
                                    inline_text_.empty() ? Cell::Type::error : Cell::Type::text);
    }
    if (const std::optional<Cell> time = type_ == "d" ? iso_time() : std::nullopt) {
      return *time;
    }
    return kept(value_, type_ == "e" ? Cell::Type::error : Cell::Type::text);
  }

  /// Strict workbooks write times as text, with all the noise of the number that they were.
  std::optional<Cell> iso_time() {
    using Kind = NumberFormat::Kind;
    const bool is_clock = context_.style(style_).format_of(1).kind == Kind::clock;
    return builder.iso_time(trim_text(value_), is_clock ? Kind::clock : Kind::date);
  }

  std::size_t enough_;
  std::uint64_t row_ = 0;
  /// Counted from 1.
  std::size_t column_ = 0;
  std::string type_;
  std::uint64_t style_ = 0;
  std::string value_;
  std::string inline_text_;
  bool has_formula_ = false;
  bool has_value_ = false;
};

}  // namespace

void read_shared_strings(const ParsePart& parse, SheetContext& context) {
  StringsHandler handler(context);
  parse(handler);
}

Sheet read_sheet(const ParsePart& parse, SheetContext& context, std::size_t enough_rows) {
  SheetHandler handler(context, enough_rows);
  parse(handler);
  return handler.builder.finish();
}

}  // namespace lotpack::io
