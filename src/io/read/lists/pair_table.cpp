#include "io/read/lists/pair_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>

#include "io/columns/values.hpp"
#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/vocabulary.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// A column beside the two ends.
struct FurtherColumn {
  std::size_t index = 0;
  /// What yes means there, if its name tells.
  std::optional<bool> yes_lists;
  /// Whether its first cells are all marks or verdicts, and whether one of them says no.
  bool has_marks = false;
  bool spells_no = false;
};

/// A name without its numbers, which "order 1" and "order 3" have in common.
std::string stem_of(std::string_view name) {
  std::string stem = fold_text(name);
  std::erase_if(stem, is_digit);
  return stem;
}

class PairRows {
 public:
  PairRows(OpenTable& table, const ColumnSample& sample, const ListedThings& things)
      : table_(table), names_(table.header.names), sample_(sample), things_(things) {
    choose_ends();
    for (std::size_t at = 0; at < names_.size(); ++at) {
      if (at != ends_[0] && at != ends_[1]) {
        note_further(at);
      }
    }
  }

  void visit_all(const PairVisitor& visit) {
    table_.rows->rewind();
    while (table_.rows->next(row_)) {
      if (row_.number <= table_.header.row ? !is_early_pair()
                                           : row_[ends_[0]].empty() && row_[ends_[1]].empty()) {
        continue;
      }
      if (row_.number > table_.header.row && is_too_wide(row_, table_)) {
        fail({.file = table_.file, .row = row_.number}, kTooWide);
      }
      if (!std::ranges::all_of(further_, [&](const FurtherColumn& at) { return lists_row(at); })) {
        continue;
      }
      split_cell(0);
      split_cell(1);
      for (const std::string_view first : parts_[0]) {
        for (const std::string_view second : parts_[1]) {
          visit({first, row_.number, ends_[0]}, {second, row_.number, ends_[1]});
        }
      }
    }
  }

 private:
  void choose_ends() {
    for (std::size_t at = 0; at < names_.size(); ++at) {
      if (!names_[at].empty()) {
        ends_.push_back(at);
      }
    }
    const auto narrow = [&](auto is_end) {
      if (ends_.size() > 2 && std::ranges::count_if(ends_, is_end) >= 2) {
        std::erase_if(ends_, [&](std::size_t at) { return !is_end(at); });
      }
    };
    narrow([&](std::size_t at) {
      return things_.is_known(names_[at]) ||
             std::ranges::any_of(sample_.cells(at), [&](const Cell& cell) {
               return !parts_of(cell.to_string()).empty() || things_.is_known(cell.to_string());
             });
    });
    const std::vector<std::size_t> with_known = ends_;
    narrow([&](std::size_t at) {
      return !has_term(words_of(names_[at]), Term::remark) &&
             !(yes_lists_pair(names_[at], things_.list) && holds_marks(at));
    });
    narrow([&](std::size_t at) { return has_term(words_of(names_[at]), Term::pair_end); });
    // A weight or a running number may happen to be an id. A third id is no such chance.
    const auto is_third_end = [&](std::size_t at) {
      return std::ranges::find(ends_, at) == ends_.end() && sample_.has_numbers(at) &&
             (has_term(words_of(names_[at]), Term::further_end) ||
              stem_of(names_[at]) == stem_of(names_[ends_[1]]));
    };
    if (ends_.size() != 2 || std::ranges::any_of(with_known, is_third_end)) {
      refuse_columns(with_known.size());
    }
  }

  [[noreturn]] void refuse_columns(std::size_t count) const {
    fail({.file = table_.file},
         fmt::format(
             "the table needs two columns of {} under a header, and a row for each pair{}. {}",
             things_.what,
             count > 2 ? fmt::format("; it has {} columns that may hold them", count) : "",
             table_.describe_columns()));
  }

  /// A verdict is a word or two, as "not allowed". A longer text is a remark.
  [[nodiscard]] std::optional<bool> verdict_in(const Cell& cell) const {
    return words_of(cell.view()).size() <= 2 ? yes_lists_pair(cell.view(), things_.list)
                                             : std::nullopt;
  }

  [[nodiscard]] bool holds_marks(std::size_t column) const {
    return std::ranges::all_of(sample_.cells(column), [&](const Cell& cell) {
      return read_mark(cell) || verdict_in(cell);
    });
  }

  void note_further(std::size_t at) {
    const std::vector<Cell>& cells = sample_.cells(at);
    FurtherColumn column{at, yes_lists_pair(names_[at], things_.list),
                         !cells.empty() && holds_marks(at)};
    const bool is_remark = has_term(words_of(names_[at]), Term::remark);
    if (is_remark) {
      column.yes_lists.reset();
      column.has_marks &= std::ranges::none_of(
          cells, [](auto cell) { return read_mark(cell) && cell.view() == "-"; });
    }
    column.spells_no =
        std::ranges::any_of(cells, [](auto cell) { return !read_mark(cell).value_or(true); });
    std::set<std::string> distinct;
    std::ranges::transform(cells, std::inserter(distinct, distinct.end()), &Cell::to_string);
    // Beside a word for no, the only other word is likely a yes in a language that is not known.
    column.has_marks |=
        !is_remark && distinct.size() == 2 && std::ranges::any_of(cells, [](const Cell& cell) {
          return read_mark(cell) == false && cell.view().size() > 1 && !holds_a_value(cell);
        });
    further_.push_back(column);
    if (!is_remark && !column.has_marks && !column.yes_lists && distinct.size() == 2 &&
        !things_.is_known(names_[ends_[0]])) {
      table_.warn({.column = table_.label(at)},
                  "this column is not read, so every row counts as a pair. If it says which do, "
                  "write yes and no in it and name it \"active\"");
    }
  }

  /// Whether the current row is on the list, as far as this column says.
  [[nodiscard]] bool lists_row(const FurtherColumn& column) const {
    const Cell cell = row_[column.index];
    const auto refuse = [&](std::string_view fault) {
      fail(table_.place(row_.number, column.index), fault);
    };
    if (cell.type() == Cell::Type::text && things_.is_known(cell.view()) && !holds_a_value(cell) &&
        !(column.has_marks && read_mark(cell))) {
      refuse(fmt::format("{} is in a third column of {}; give each pair a row of its own",
                         quote_text(cell.view()), things_.what));
    }
    if (row_.number <= table_.header.row || (!column.has_marks && !column.yes_lists)) {
      return true;
    }
    // An empty cell says no only where the others say nothing but yes.
    const std::optional<bool> mark =
        cell.empty() && column.has_marks && !column.spells_no ? false : read_mark(cell);
    if (mark && column.yes_lists) {
      return *mark == *column.yes_lists;
    }
    if (const std::optional<bool> verdict = verdict_in(cell); verdict && column.has_marks) {
      return *verdict;
    }
    if (column.yes_lists && (column.has_marks || !cell.empty())) {
      refuse(fault_of(cell, "yes or no, which this column must say of each pair"));
    }
    if (read_mark(cell) == false) {
      refuse(
          fmt::format("{} may take this pair off the list. Name the column \"allowed\", "
                      "\"forbidden\" or \"active\" to have it read, or delete it",
                      quote_text(cell.to_string())));
    }
    return true;
  }

  /// Whether the current row, the header or one above it, holds a pair.
  bool is_early_pair() {
    const auto is_known = [&](std::size_t at) { return things_.is_known(row_[at].to_string()); };
    if (!std::ranges::all_of(ends_, is_known)) {
      return false;
    }
    if (row_.number == table_.header.data_above) {
      const std::string place = to_text({.file = table_.file, .row = row_.number}) + ':';
      std::erase_if(table_.warnings,
                    [&](const auto& left_out) { return left_out.starts_with(place); });
    }
    table_.warn({.row = row_.number},
                fmt::format("this row holds {} where column names were expected, and was read as "
                            "a pair. If it is the header, rename the columns",
                            things_.what));
    return true;
  }

  /// The parts of a cell such as "S275, S355", if the order book knows one of them. A space or a
  /// slash is common inside a value, so it must know all parts that those separate.
  [[nodiscard]] std::vector<std::string_view> parts_of(std::string_view text) const {
    for (const std::string_view marks : {",;|\n\r", ",;|\n\r/+& "}) {
      std::vector<std::string_view> parts;
      for (std::size_t start = 0; start < text.size();) {
        const std::size_t end = std::min(text.find_first_of(marks, start), text.size());
        parts.push_back(trim_text(text.substr(start, end - start)));
        start = end + 1;
      }
      std::erase(parts, "");
      const auto known = static_cast<std::size_t>(std::ranges::count_if(parts, things_.is_known));
      if (parts.size() > 1 && known >= (marks.ends_with(' ') ? parts.size() : 1)) {
        return parts;
      }
    }
    return {};
  }

  void split_cell(std::size_t end) {
    const Cell cell = row_[ends_[end]];
    if (cell.empty()) {
      fail(table_.place(row_.number, ends_[end]), "the cell is empty; each row needs a pair");
    }
    const std::string_view text = cell.text(texts_[end]);
    parts_[end].assign(1, text);
    const bool is_plain = std::ranges::all_of(
        text, [](char c) { return c >= '-' && c != '/' && c != ';' && c != '|'; });
    if (!is_plain && !things_.is_known(text) &&
        !(things_.what == "values" && holds_a_value(cell))) {
      if (std::vector<std::string_view> parts = parts_of(text); !parts.empty()) {
        parts_[end] = std::move(parts);
      }
    }
  }

  OpenTable& table_;
  const std::vector<std::string>& names_;
  const ColumnSample& sample_;
  const ListedThings& things_;
  std::vector<std::size_t> ends_;
  std::vector<FurtherColumn> further_;
  Row row_;
  std::array<std::string, 2> texts_;
  std::array<std::vector<std::string_view>, 2> parts_;
};

}  // namespace

void visit_pair_rows(OpenTable& table, const ColumnSample& sample, const ListedThings& things,
                     const PairVisitor& visit) {
  PairRows(table, sample, things).visit_all(visit);
}

}  // namespace lotpack::io
