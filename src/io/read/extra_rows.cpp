#include "io/read/extra_rows.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

#include "io/text/characters.hpp"
#include "io/text/column_names.hpp"
#include "io/text/number_text.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

class ExtraRowFinder {
 public:
  ExtraRowFinder(OpenTable& table, const ColumnView& quantity, const Values& values,
                 std::optional<std::size_t> id)
      : removed(quantity.body.size()),
        table_(table),
        body_(quantity.body),
        quantity_(quantity),
        cells_(quantity.cells()),
        values_(values),
        id_(id),
        end_(body_.size()) {
    find_units();
    find_headers();
    find_notes();
    find_totals();
    for (const auto& [what, rows] : found_) {
      table_.warn({}, fmt::format("{} {} left out, as {}", rows.size() == 1 ? "row" : "rows",
                                  listed(rows, 5) + (rows.size() == 1 ? " was" : " were"), what));
    }
  }

  [[nodiscard]] bool any() const { return !found_.empty(); }

  std::vector<bool> removed;
  std::optional<std::string> wrong_total;

 private:
  void remove(std::size_t row, const std::string& what) {
    removed[row] = true;
    found_[what].push_back(std::to_string(body_.numbers[row]));
  }

  [[nodiscard]] const Rational* value_at(std::size_t row) const {
    const std::uint32_t code = cells_.codes[row];
    return code == Column::kEmpty || values_.unreadable[code] ? nullptr : &values_.values[code];
  }

  [[nodiscard]] Cell id_at(std::size_t row) const {
    return id_ ? body_.columns.at(*id_)[row] : Cell();
  }

  void find_units() {
    if (is_unit_name(cells_[0].view()) && !has_digit(id_at(0).to_string())) {
      remove(0, "a row of units");
    }
  }

  void find_headers() {
    const Cell name = Cell::of_text(quantity_.name());
    if (holds_a_value(name) ||
        std::ranges::find(cells_.spellings, name) == cells_.spellings.end()) {
      return;
    }
    for (std::size_t row = 0; row < end_; ++row) {
      if (!removed[row] && cells_[row] == name) {
        remove(row, "a repeat of the header");
      }
    }
  }

  /// An order that lacks all but its id must not pass for a note, so the ids must look otherwise.
  void find_notes() {
    const auto spaces = [](const Cell& cell) { return std::ranges::count(cell.view(), ' '); };
    std::ptrdiff_t in_ids = 0;
    for (std::size_t row = 0; row < std::min(end_, kSampleRows); ++row) {
      in_ids = std::max(in_ids, value_at(row) != nullptr ? spaces(id_at(row)) : 0);
    }
    std::size_t kept = body_.closing_lines.size();
    while (kept > 0 && spaces(body_.closing_lines[kept - 1]) > in_ids && cells_[end_ - 1].empty()) {
      --kept;
      --end_;
    }
    for (std::size_t row = end_; row < body_.size(); ++row) {
      remove(row, "a note below the table");
    }
  }

  void find_totals() {
    // A total with no label that we know shows by its id, which is empty or unlike the others.
    const bool odd_end = id_ && end_ > 2 && !id_at(0).empty() &&
                         (id_at(end_ - 1).empty() || (has_digit(id_at(0).to_string()) &&
                                                      !has_digit(id_at(end_ - 1).to_string())));
    const auto has_total_id = [&](std::size_t row) { return is_total_label(id_at(row).view()); };
    if (body_.labelled.empty() && !odd_end && !(end_ > 0 && has_total_id(end_ - 1))) {
      return;
    }
    auto label = body_.labelled.begin();
    for (std::size_t row = 0; row < end_; ++row) {
      const bool labelled = label != body_.labelled.end() && label->row == row;
      // A customer may be called Total, and then the row has an id of its own.
      const bool is_total = has_total_id(row) || (labelled && id_at(row).empty());
      label += labelled ? 1 : 0;
      if (is_total) {
        judge_total(row);
      } else if (odd_end && row + 1 == end_ && equals(row, sum_)) {
        judge_unlabelled_total(row);
      }
      if (const Rational* value = value_at(row); value != nullptr && !removed[row]) {
        sum_ += approximate(*value);
        subtotal_ += approximate(*value);
      }
    }
  }

  [[nodiscard]] bool equals(std::size_t row, long double sum) const {
    return row > 0 && value_at(row) != nullptr && is_rounding_of(*value_at(row), sum);
  }

  void judge_total(std::size_t row) {
    if (value_at(row) == nullptr || equals(row, sum_) || equals(row, subtotal_)) {
      remove(row, "a total of the rows above");
      subtotal_ = 0;
    } else if (row + 1 == end_ && row > 0) {
      wrong_total = fmt::format(
          "the row looks like a total, but it has {} and the rows above add up to {:.15g}; see "
          "whether rows are missing, or delete it",
          value_at(row)->to_string(), static_cast<double>(sum_));
    } else if (!std::exchange(warned_, true)) {
      warn_of_order(row, "is labelled as a total, but is not the sum of the rows above");
    }
  }

  void judge_unlabelled_total(std::size_t row) {
    if (id_at(row).empty()) {
      remove(row, "a total of the rows above");
    } else {
      warn_of_order(row, "equals the sum of the rows above");
    }
  }

  void warn_of_order(std::size_t row, std::string_view doubt) {
    table_.warn(
        {.row = body_.numbers[row]},
        fmt::format("this row {}. It was read as an order; delete it if it is a total", doubt));
  }

  OpenTable& table_;
  const Body& body_;
  const ColumnView& quantity_;
  const CellColumn& cells_;
  const Values& values_;
  std::optional<std::size_t> id_;
  /// Where the closing notes start.
  std::size_t end_;
  /// The numbers of the removed rows, by what they are.
  std::map<std::string, std::vector<std::string>> found_;
  long double sum_ = 0;
  long double subtotal_ = 0;
  bool warned_ = false;
};

}  // namespace

Quantities remove_extra_rows(OpenTable& table, Body& body, std::size_t quantity,
                             std::optional<std::size_t> id) {
  const ColumnView column{table, body, quantity};
  Quantities quantities{read_numbers(column)};
  if (!table.is_sheet_like() || body.size() == 0) {
    return quantities;
  }
  const ExtraRowFinder finder(table, column, quantities.read, id);
  quantities.wrong_total = finder.wrong_total;
  if (finder.any()) {
    // The rows that go may be all that proves the decimal mark, so it is not judged again.
    const char decimal = quantities.read.decimal;
    body.remove_rows(finder.removed);
    quantities.read = read_numbers(column, decimal);
  }
  return quantities;
}

}  // namespace lotpack::io
