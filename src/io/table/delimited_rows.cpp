// Splits text into cells as RFC 4180 does, with any separator and line end. A quote matters only
// at the start of a cell. Cells are views of the text, so only a doubled quote costs a copy.
#include "io/table/delimited_rows.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "io/limits.hpp"
#include "io/messages.hpp"
#include "io/table/row_width.hpp"

namespace lotpack::io {
namespace {

/// A line of dashes, which reports draw under their headers.
bool is_ruled_line(std::span<const Cell> cells) {
  return std::all_of(cells.begin(), cells.end(), [](const Cell& cell) {
    const std::string_view text = cell.view();
    return text.empty() ||
           (text.size() >= 3 && text.find_first_not_of("-=+: ") == std::string_view::npos);
  });
}

class DelimitedRows final : public Rows {
 public:
  DelimitedRows(Content text, char separator, std::string file, std::uint32_t rows_before)
      : content_(std::move(text)),
        file_(std::move(file)),
        separator_(separator),
        rows_before_(rows_before),
        number_(rows_before),
        at_(content_.text.data()),
        end_(at_ + content_.text.size()) {
    for (const char c : {separator, '\n', '\r'}) {
      ends_cell_[static_cast<unsigned char>(c)] = true;
    }
  }

  bool next(Row& row) override {
    while (at_ != end_) {
      ++number_;
      read_line();
      if (has_break_ && !needs_its_further_lines()) {
        refuse_swallowed_rows(at_ - 1);
      }
      const auto first = std::find_if(cells_.begin(), cells_.end(),
                                      [](const Cell& cell) { return !cell.empty(); });
      if (first != cells_.end() && !(first->view().front() <= '=' && is_ruled_line(cells_))) {
        widest_ = std::max(widest_, cells_.size());
        row = {number_, cells_, static_cast<std::size_t>(first - cells_.begin())};
        return true;
      }
    }
    return false;
  }

  void rewind() override {
    at_ = content_.text.data();
    number_ = rows_before_;
    widest_ = 0;
  }

  [[nodiscard]] std::size_t most_rows() const override {
    const std::string_view text = content_.text;
    std::size_t lines = 1;
    for (auto at = text.find('\n'); at != std::string_view::npos; at = text.find('\n', at + 1)) {
      ++lines;
    }
    for (auto at = text.find('\r'); at != std::string_view::npos; at = text.find('\r', at + 1)) {
      lines += text.substr(at + 1).starts_with('\n') ? 0 : 1;
    }
    return lines;
  }

 private:
  [[nodiscard]] bool ends_cell(const char* at) const {
    return at == end_ || ends_cell_[static_cast<unsigned char>(*at)];
  }

  [[nodiscard]] const char* after_spaces(const char* at) const {
    while (!ends_cell(at) && *at == ' ') {
      ++at;
    }
    return at;
  }

  [[noreturn]] void refuse(std::string_view message) const {
    fail({.file = file_, .row = number_}, message);
  }

  void read_line() {
    cells_.clear();
    line_start_ = at_;
    has_break_ = false;
    for (;;) {
      const char* start = after_spaces(at_);
      const std::string_view text = start != end_ && *start == '"' ? quoted(start) : bare(start);
      if (text.size() > kMostCellBytes) {
        refuse("a cell is longer than the limit of 64 KB; shorten it, or look for a stray quote");
      }
      if (cells_.size() == kMostColumns) {
        refuse("the row has more cells than the limit of 16,384 columns");
      }
      cells_.push_back(Cell::of_text(text));
      if (at_ == end_) {
        return;
      }
      const char ending = *at_++;
      if (ending != separator_ || ending == '\n') {
        at_ += ending == '\r' && at_ != end_ && *at_ == '\n' ? 1 : 0;
        return;
      }
    }
  }

  std::string_view bare(const char* start) {
    const char* stop = start;
    while (!ends_cell(stop)) {
      ++stop;
    }
    at_ = stop;
    return {start, stop};
  }

  std::string_view quoted(const char* open) {
    bool doubled = false;
    const char* close = open + 1;
    for (; close != end_; ++close) {
      if (*close == '"') {
        if (close + 1 == end_ || close[1] != '"') {
          break;
        }
        doubled = true;
        ++close;
      }
      has_break_ |= *close == '\n' || *close == '\r';
    }
    if (close == end_) {
      refuse("a quote opens a cell and is never closed; close it, or remove it");
    }
    const std::string_view inside(open + 1, close);
    at_ = after_spaces(close + 1);
    if (ends_cell(at_)) {
      return doubled ? undoubled(inside) : inside;
    }
    if (has_break_) {
      refuse_swallowed_rows(close);
    }
    // As in `"Best" grade`: the quotes are part of the text, unless they hide the end of a cell.
    if (bare(open).size() <= inside.size() + 1) {
      refuse("text follows the closing quote of a cell; write a quote inside a cell as two quotes");
    }
    return {open, at_};
  }

  /// Whether the row's first line has too few cells to be a row by itself.
  [[nodiscard]] bool needs_its_further_lines() const {
    const auto separators = std::count(line_start_, end_of_line(line_start_), separator_);
    return static_cast<std::size_t>(separators) + 1 < cells_.size() && cells_.size() <= widest_;
  }

  [[nodiscard]] const char* end_of_line(const char* at) const {
    return std::find_if(at, end_, [](char c) { return c == '\n' || c == '\r'; });
  }

  /// Two stray quotes, such as ditto marks, would make one cell of all the rows between them.
  void refuse_swallowed_rows(const char* in_last_line) const {
    if (are_rows_alike({line_start_, end_of_line(in_last_line)}, separator_)) {
      refuse(
          "a quote opens a cell that takes in the rows below it. Remove the quote, or write it "
          "as two quotes inside a quoted cell; in place of a ditto mark, repeat the value");
    }
  }

  std::string_view undoubled(std::string_view inside) {
    std::string text;
    for (std::size_t at = 0; at < inside.size(); at += inside[at] == '"' ? 2 : 1) {
      text += inside[at];
    }
    return texts_.keep(text);
  }

  Content content_;
  std::string file_;
  char separator_;
  std::uint32_t rows_before_;
  std::uint32_t number_;
  const char* at_;
  const char* end_;
  const char* line_start_ = nullptr;
  /// Whether a quoted cell of the row in hand holds a line break.
  bool has_break_ = false;
  /// The cells of the widest row so far.
  std::size_t widest_ = 0;
  std::array<bool, 256> ends_cell_{};
  std::vector<Cell> cells_;
  TextStore texts_;
};

}  // namespace

std::unique_ptr<Rows> delimited_rows(Content text, char separator, std::string file,
                                     std::uint32_t rows_before) {
  return std::make_unique<DelimitedRows>(std::move(text), separator, std::move(file), rows_before);
}

}  // namespace lotpack::io
