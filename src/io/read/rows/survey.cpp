#include "io/read/rows/survey.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <deque>
#include <span>
#include <unordered_map>

#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/number_text.hpp"
#include "io/text/units.hpp"

namespace lotpack::io {
namespace {

std::uint64_t usual_columns(const RawRows& rows) {
  std::array<std::size_t, 64> counts{};
  std::size_t all = 0;
  const std::vector<std::uint64_t>& filled = rows.body.filled;
  for (std::size_t row = 0, end = 0; row < filled.size(); row = end) {
    std::size_t alike = 0;
    for (; end < filled.size() && filled[end] == filled[row]; ++end) {
      alike += rows.amount(end) != nullptr ? 1 : 0;
    }
    all += alike;
    for (std::uint64_t rest = filled[row]; rest != 0; rest &= rest - 1) {
      counts[std::countr_zero(rest)] += alike;
    }
  }
  std::uint64_t usual = 0;
  for (std::size_t column = 0; column < counts.size(); ++column) {
    usual |= counts[column] > 0 && counts[column] * 4 >= all ? column_bit(column) : 0;
  }
  return usual;
}

/// Reads the cells of the rows that stand out, beside those of their neighbours. Those are the
/// nearest rows with a quantity, so that a page break does not part them.
class RowDescriber {
 public:
  explicit RowDescriber(const RawRows& rows) : rows_(rows) { rows_.table.rows->rewind(); }

  /// Rows are asked for in their order, and every row with no quantity is.
  OddRow describe(std::size_t row) {
    if (rows_.amount(row) != nullptr) {
      while (window_[1].row != row) {
        advance();
      }
      return describe(window_[1], window_[0].cells, window_[2].cells);
    }
    while (without_quantity_.empty()) {
      advance();
    }
    OddRow odd = describe(without_quantity_.front(), {}, {});
    odd.cells = std::move(without_quantity_.front().cells);
    without_quantity_.pop_front();
    return odd;
  }

 private:
  struct Line {
    std::optional<std::size_t> row;
    std::vector<Cell> cells;
  };
  struct Meaning {
    LabelText text;
    /// As a number, a unit or a dash does of what the row is.
    bool says_nothing = false;
  };

  OddRow describe(const Line& line, std::span<const Cell> above, std::span<const Cell> below) {
    const std::vector<Cell>& cells = line.cells;
    OddRow odd{.row = line.row.value_or(0)};
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const Cell& cell = cells[column];
      if (cell.type() != Cell::Type::text && cell.type() != Cell::Type::time) {
        continue;
      }
      const Meaning& meaning = meaning_of(cell.view());
      const auto has_it = [&](std::span<const Cell> other) {
        return column < other.size() && other[column] == cell;
      };
      if (!meaning.says_nothing) {
        ++odd.texts;
        const bool is_own = !has_it(above) && !has_it(below);
        odd.own |= is_own ? column_bit(column) : 0;
        odd.repeated |= is_own || column >= 64 ? 0 : column_bit(column);
      }
      const Label label = is_named_in(cells, cell, meaning.text) ||
                                  is_named_in(above, cell, meaning.text) ||
                                  is_named_in(below, cell, meaning.text)
                              ? meaning.text.of_a_group
                              : meaning.text.label;
      if (label > odd.label) {
        odd.label = label;
        odd.label_bit = column_bit(column);
        odd.label_is_id = column == rows_.key;
        odd.label_says_more = !meaning.text.other_words.empty();
      }
    }
    return odd;
  }

  /// Moves the window to the next row with a quantity.
  void advance() {
    std::ranges::rotate(window_, window_.begin() + 1);
    Line& last = window_.back();
    last.row.reset();
    last.cells.clear();
    for (Row row; !last.row && next_ < rows_.body.size() && rows_.table.rows->next(row);) {
      if (row.number == rows_.body.numbers[next_]) {
        Line& line = rows_.amount(next_) != nullptr ? last : without_quantity_.emplace_back();
        line.row = next_++;
        line.cells.assign(row.cells.begin(), row.cells.end());
      }
    }
  }

  const Meaning& meaning_of(std::string_view text) {
    constexpr std::size_t kMostRemembered = 50'000;
    if (meanings_.size() > kMostRemembered) {
      meanings_.clear();
    }
    const auto [entry, is_new] = meanings_.try_emplace(text);
    if (is_new) {
      const NumberText number =
          text.empty() || is_letter(text[0]) ? NumberText() : read_number(text);
      const bool is_number =
          number.is_number() && (number.unit.size() < 2 || find_unit(number.unit) != nullptr);
      entry->second = {is_number ? LabelText() : read_label(text),
                       is_number || find_unit(text) != nullptr ||
                           text.find_first_not_of("-. ") == std::string_view::npos};
    }
    return entry->second;
  }

  /// Whether the label names one of the cells, as "Total S235" does below a row with that grade.
  static bool is_named_in(std::span<const Cell> cells, const Cell& label, const LabelText& text) {
    return !text.other_words.empty() && std::ranges::any_of(cells, [&](const Cell& cell) {
      const std::vector<std::string> words = words_of(cell.to_string());
      return cell != label && std::ranges::is_permutation(words, text.other_words);
    });
  }

  const RawRows& rows_;
  /// Three rows with a quantity that follow each other.
  std::array<Line, 3> window_;
  std::deque<Line> without_quantity_;
  std::size_t next_ = 0;
  std::unordered_map<std::string_view, Meaning> meanings_;
};

}  // namespace

Survey survey_rows(const RawRows& rows) {
  Survey survey{.ids = id_forms(rows), .usual_columns = usual_columns(rows)};
  RowDescriber describer(rows);
  survey.always_filled = survey.usual_columns;
  const std::uint64_t key = rows.key ? column_bit(*rows.key) : 0;
  for (std::size_t row = 0; row < rows.body.size(); ++row) {
    const IdForm id = survey.ids[row];
    const std::uint64_t filled = rows.body.filled[row];
    const bool has_amount = rows.amount(row) != nullptr;
    if (!has_amount || id != IdForm::own || !rows.key_names_orders) {
      OddRow odd = describer.describe(row);
      if (!has_amount || odd.label != Label::none || id >= IdForm::unlike ||
          (survey.usual_columns & ~filled) != 0) {
        // Two totals in a row have one label, which is no key of their groups.
        odd.repeated &= ~(odd.label == Label::none ? 0 : odd.label_bit);
        odd.repeated &= ~(id == IdForm::wordy ? key : 0);
        odd.repeated |= id == IdForm::repeated && *rows.key < 64 ? key : 0;
        survey.odd.push_back(std::move(odd));
        continue;
      }
    }
    survey.always_filled &= filled;
    survey.ever_filled |= filled;
  }
  survey.ever_filled = survey.ever_filled == 0 ? survey.usual_columns : survey.ever_filled;
  return survey;
}

}  // namespace lotpack::io
