#include "io/read/rows/titles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <set>

#include "io/text/column_names.hpp"
#include "io/text/number_text.hpp"
#include "io/text/units.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

class TitleFinder {
 public:
  TitleFinder(const RawRows& rows, const Survey& survey, RowRoles& roles)
      : rows_(rows), body_(rows.body), header_(rows.table.header), survey_(survey), roles_(roles) {
    for (std::size_t column = 0; column < header_.names.size(); ++column) {
      header_columns_ |= header_.names[column].empty() ? 0 : column_bit(column);
      for (const std::string& name : header_.names_of(column)) {
        header_words_.insert(fold_text(name));
      }
    }
    header_words_.erase("");
    for (std::size_t row = 0; row < std::min(body_.size(), kSampleRows); ++row) {
      if (rows_.amount(row) != nullptr && !is_no_id(survey_.ids[row])) {
        most_spaces_ = std::max(most_spaces_, spaces_in(rows_.key_at(row)));
      }
    }
  }

  std::string run() {
    for (const OddRow& odd : survey_.odd) {
      if (!odd.cells.empty() && repeats_header(odd)) {
        roles_.leave_out(odd.row, RowRole::header);
      }
    }
    for (const OddRow& odd : survey_.odd) {
      pass_orders_above(odd.row);
      if (!odd.cells.empty() && !roles_.is_left_out(odd.row)) {
        judge(odd);
      }
    }
    return unit_;
  }

 private:
  static std::ptrdiff_t spaces_in(const Cell& cell) { return std::ranges::count(cell.view(), ' '); }

  static Cell cell_of(const OddRow& odd, std::size_t column) {
    return column < odd.cells.size() ? odd.cells[column] : Cell();
  }

  static std::ptrdiff_t filled_in(const OddRow& odd) {
    return std::ssize(odd.cells) - std::ranges::count(odd.cells, Cell());
  }

  /// Notes what the rows that do not stand out have in common, up to the odd row `end`.
  void pass_orders_above(std::size_t end) {
    for (; passed_ < end; ++passed_) {
      if (!roles_.is_left_out(passed_)) {
        always_filled_ &= body_.filled[passed_];
        sum_above_ += approximate(*rows_.amount(passed_));
        ++orders_above_;
      }
    }
    ++passed_;
  }

  void judge(const OddRow& odd) {
    const IdForm id = survey_.ids[odd.row];
    const Cell quantity = cell_of(odd, rows_.quantity);
    const bool has_code = id != IdForm::name && !is_no_id(id);
    if (odd.row == 0 && !has_code && find_unit(quantity.view()) != nullptr) {
      unit_ = words_of(quantity.view()).back();
      roles_.leave_out(0, RowRole::units);
    }
    if (has_code || (could_be_header(odd) && judge_header(odd))) {
      return;
    }
    if (odd.label >= Label::statistic && (odd.label_is_id || id == IdForm::missing)) {
      roles_.leave_out(odd.row, RowRole::total);
    } else if (is_title(odd)) {
      roles_.leave_out(odd.row, odd.label == Label::page ? RowRole::page : RowRole::title);
      require_one_unit(odd);
    }
  }

  /// Titles such as "Quantities in t" and "Quantities in kg" set the unit of the rows below them.
  void require_one_unit(const OddRow& title) {
    for (const Cell& cell : title.cells) {
      const std::string unit = unit_in_name(cell.view());
      const std::vector<std::string> words = words_of(cell.view());
      if (unit.empty() ||
          !(has_term(words, Term::quantity) || has_term(words, Term::unit_column))) {
        continue;
      }
      if (!unit_of_titles_.empty() && !is_same_unit(unit, unit_of_titles_)) {
        fail({.file = rows_.table.file, .row = body_.numbers[title.row]},
             fmt::format("the units are mixed: this title gives {}, and one above it {}. Give "
                         "each row its unit in a column, and --convert-to converts them",
                         quote_text(unit), quote_text(unit_of_titles_)));
      }
      unit_of_titles_ = unit;
    }
  }

  /// Whether each column that is read has its name, or its part of a header of two rows.
  [[nodiscard]] bool repeats_header(const OddRow& odd) const {
    bool named = false;
    for (const auto& [column, cells] : body_.columns) {
      const std::string text = fold_text(cell_of(odd, column).to_string());
      const std::vector<std::string> names = header_.names_of(column);
      const bool matches = std::ranges::find(names, text, fold_text) != names.end();
      if (!matches && !(text.empty() && !header_.other_names.empty())) {
        return false;
      }
      named |= !text.empty();
    }
    return named;
  }

  /// Whether a cell has one of the header's names, or a usual one.
  [[nodiscard]] bool has_column_name(const OddRow& odd) const {
    return std::ranges::any_of(odd.cells,
                               [&](const Cell& cell) {
                                 return header_words_.contains(fold_text(cell.view())) ||
                                        quantity_rank(cell.view()) > 0;
                               }) ||
           read_label(cell_of(odd, rows_.quantity).view()).label >= Label::statistic;
  }

  [[nodiscard]] bool could_be_header(const OddRow& odd) const {
    return filled_in(odd) > 1 && std::ranges::none_of(odd.cells, holds_a_value) &&
           (is_set_apart(odd.row) || has_column_name(odd));
  }

  [[nodiscard]] bool is_set_apart(std::size_t row) const {
    return rows_.follows_gap(row) || (row > 0 && roles_.is_left_out(row - 1));
  }

  [[nodiscard]] bool heads_orders(const OddRow& odd) const {
    const auto has = [&](std::optional<std::size_t> column, auto is_usual) {
      return std::ranges::any_of(odd.cells, [&](const Cell& cell) {
        return is_usual(cell.view()) ||
               (column && fold_text(cell.view()) == fold_text(header_.names[*column]));
      });
    };
    return has(rows_.quantity, [](auto name) { return quantity_rank(name) > 0; }) &&
           has(rows_.key_is_id ? rows_.key : std::nullopt,
               [](auto name) { return id_rank(name) >= IdRank::delivery; });
  }

  /// Judges the rows below a row of words, up to the next repeat of the header. Returns false if
  /// it is no header after all.
  bool judge_header(const OddRow& odd) {
    const bool heads_numbers = !cell_of(odd, rows_.quantity).empty();
    if (odd.row == 0) {
      if (heads_numbers && has_column_name(odd)) {
        roles_.leave_out(0, RowRole::header);
      }
      return roles_.is_left_out(0);
    }
    // A heading of the next group of orders has none of its own cells above their quantities.
    std::size_t end = odd.row + 1;
    long double sum = 0;
    bool has_orders = false;
    for (; end < body_.size() && !roles_.is_left_out(end); ++end) {
      if (const Rational* amount = rows_.amount(end)) {
        if (!heads_numbers && !heads_orders(odd)) {
          return false;
        }
        sum += approximate(*amount);
        has_orders |= looks_like_order(end, body_.filled[odd.row]);
      }
    }
    if (end == odd.row + 1) {
      return false;
    }
    if (heads_orders(odd)) {
      refuse_header(odd, "differs from the first; give both the same columns in the same order");
    }
    // A summary may close with a total of its own.
    const auto is_sum_above = [&](long double part) {
      return orders_above_ > 1 && std::abs(part - sum_above_) <= sum_above_ * 1e-12L;
    };
    const bool sums_up = has_column_name(odd) && (is_sum_above(sum) || is_sum_above(sum / 2));
    if (!sums_up && (has_orders || orders_above_ == 0)) {
      return judge_header_of_orders(odd);
    }
    if (!heads_numbers && !has_column_name(odd) && !rows_.follows_gap(odd.row)) {
      return false;
    }
    for (std::size_t row = odd.row; row < end; ++row) {
      roles_.leave_out(row, RowRole::other_table);
    }
    return true;
  }

  [[nodiscard]] bool looks_like_order(std::size_t row, std::uint64_t columns_of_header) const {
    const std::uint64_t filled = body_.filled[row];
    const bool fits_first_header = (always_filled_ & ~filled) == 0 &&
                                   (filled & ~(header_columns_ | survey_.usual_columns)) == 0;
    return !is_no_id(survey_.ids[row]) && (fits_first_header || (filled & ~columns_of_header) != 0);
  }

  /// Skipping such a row as unreadable could plan another table's rows as orders.
  bool judge_header_of_orders(const OddRow& odd) {
    if (odd.label == Label::page) {
      return false;
    }
    if (has_column_name(odd)) {
      refuse_header(odd,
                    "differs from the first, so the rows below may be another table; give "
                    "both the same names, or delete one table");
    }
    roles_.in_doubt[odd.row] =
        "the row has no quantity, and may head a second table; delete that table, or give the "
        "row a quantity if it is an order";
    return true;
  }

  [[noreturn]] void refuse_header(const OddRow& odd, std::string_view fault) const {
    fail({.file = rows_.table.file, .row = body_.numbers[odd.row]},
         fmt::format("this row is a second header, which {}", fault));
  }

  /// An order that lacks its quantity must not pass for a title, so the row must look otherwise.
  [[nodiscard]] bool is_title(const OddRow& odd) const {
    const IdForm id = survey_.ids[odd.row];
    const int lacking = std::popcount(survey_.usual_columns & ~body_.filled[odd.row]);
    const bool is_alone = filled_in(odd) == 1;
    const bool is_apart = is_set_apart(odd.row) || rows_.follows_gap(odd.row + 1);
    const bool is_phrase = std::ranges::any_of(odd.cells, [&](const Cell& cell) {
      return spaces_in(cell) > most_spaces_ || cell.view().ends_with(':');
    });
    const auto below = roles_.left_out.find(odd.row + 1);
    const bool heads_page = below != roles_.left_out.end() && below->second == RowRole::header;
    if ((odd.label == Label::page && (is_no_id(id) || is_apart)) || (heads_page && is_no_id(id))) {
      return true;
    }
    if (!cell_of(odd, rows_.quantity).empty()) {
      return (is_alone && lacking > 0 && odd.texts > 0 && (is_phrase || is_apart)) ||
             (is_no_id(id) && is_apart && is_phrase && lacking > 0);
    }
    if (!is_alone) {
      return is_no_id(id) && (lacking > filled_in(odd) || (is_apart && is_phrase && lacking > 1));
    }
    return id == IdForm::missing || is_phrase ||
           (is_apart && (id == IdForm::wordy || lacking > 1)) ||
           (id == IdForm::wordy && lacking > 1);
  }

  const RawRows& rows_;
  const Body& body_;
  const Header& header_;
  const Survey& survey_;
  RowRoles& roles_;
  std::set<std::string> header_words_;
  std::uint64_t header_columns_ = 0;
  /// In the name of an order.
  std::ptrdiff_t most_spaces_ = 0;
  std::string unit_;
  std::string unit_of_titles_;

  /// Of the ordinary rows before `passed_`.
  std::size_t passed_ = 0;
  std::size_t orders_above_ = 0;
  std::uint64_t always_filled_ = ~std::uint64_t{0};
  long double sum_above_ = 0;
};

}  // namespace

std::string find_titles(const RawRows& rows, const Survey& survey, RowRoles& roles) {
  return survey.odd.empty() ? "" : TitleFinder(rows, survey, roles).run();
}

}  // namespace lotpack::io
