#include "io/read/condition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "io/text/date_format.hpp"
#include "io/text/number_text.hpp"
#include "io/text/placeholders.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Empty if the text starts with none.
std::string_view sign_that_starts(std::string_view text) {
  for (const std::string_view sign : {"!=", "<=", ">=", "=", "<", ">"}) {
    if (text.starts_with(sign)) {
      return sign;
    }
  }
  return {};
}

Rational start_of_day(const Rational& time) {
  return static_cast<std::int64_t>(std::floor(time.to_double() / kSecondsPerDay)) * kSecondsPerDay;
}

}  // namespace

Condition::Condition(std::string flag, std::string text)
    : flag_(std::move(flag)), text_(std::move(text)) {
  // Until the table is known, the name ends at the first sign outside of brackets, if there is one.
  std::size_t first = 0;
  int depth = 0;
  for (std::size_t at = 0; at < text_.size() && sign_at_ == 0; ++at) {
    depth += (text_[at] == '(' || text_[at] == '[' ? 1 : 0) -
             (text_[at] == ')' || text_[at] == ']' ? 1 : 0);
    if (!sign_that_starts(std::string_view(text_).substr(at)).empty()) {
      first = first == 0 ? at : first;
      sign_at_ = depth == 0 ? at : 0;
    }
  }
  sign_at_ = sign_at_ == 0 ? first : sign_at_;
  if (sign_at_ == 0) {
    fail_flag(flag_, text_,
              "give COLUMN=VALUE, or the same with !=, <, <=, > or >=, such as status=open");
  }
}

std::string_view Condition::sign() const {
  return sign_that_starts(std::string_view(text_).substr(sign_at_));
}

void Condition::find_column(const OpenTable& table) {
  for (std::size_t at = 1; at < text_.size(); ++at) {
    if (!sign_that_starts(std::string_view(text_).substr(at)).empty() &&
        std::ranges::count(table.header.names, fold_text(text_.substr(0, at)), fold_text) > 0) {
      sign_at_ = at;
    }
  }
  column_ = table.column(name(), flag_);
}

Rational Condition::number_in_value() const {
  const std::optional<Rational> number = Rational::parse(trim_text(value()));
  if (!number) {
    fail_flag(flag_, text_,
              "the column must hold numbers or dates, and be compared with one, such as 12.5 with "
              "no unit, or 2027-01-25");
  }
  return *number;
}

Rational Condition::time_in_value(const ReadOptions& options) const {
  const std::string text(trim_text(value()));
  if (const auto time = options.date_format.empty()
                            ? std::nullopt
                            : read_date_in_format(text, options.date_format)) {
    return *time;
  }
  const DateText date = read_date(text);
  std::vector<Rational> readings;
  for (std::size_t order = 0; order < date.readings.size(); ++order) {
    const bool is_meant = options.date_order
                              ? order == static_cast<std::size_t>(*options.date_order)
                              : date.form != DateForm::points || order == 0 || !date.readings[0];
    if (is_meant && date.readings[order]) {
      readings.push_back(*date.readings[order]);
    }
  }
  if (readings.empty() || std::ranges::count(readings, readings[0]) != std::ssize(readings)) {
    fail_flag(flag_, text_, "the column holds dates; give one with the year first, as 2027-01-25");
  }
  return readings[0];
}

void Condition::compare(OpenTable& table, const Body& body, std::vector<bool>& is_out) const {
  const ColumnView view{table, body, column_};
  // Only the value shows that a spreadsheet's serial numbers are dates.
  const std::string text(trim_text(value()));
  const bool has_times = kind_of(view.cells()) == Column::Kind::time || fits_date_format(view) ||
                         (!Rational::parse(text) && read_date(text).is_date());
  const Rational bound = has_times ? time_in_value(table.options) : number_in_value();
  const Values cells = has_times ? read_times(view) : read_numbers(view, {}, CellUnits::money);
  // A day stands for all of its hours.
  const bool by_day = has_times && text.find(':') == std::string::npos;
  const std::string_view wanted = sign();
  std::vector<std::string> empty_rows;
  for (std::size_t row = 0; row < body.size(); ++row) {
    const std::uint32_t code = view.cells().codes[row];
    if (is_out[row]) {
      continue;
    }
    if (!cells.has_value(code) || is_null_word(view.cells()[row].view())) {
      empty_rows.push_back(std::to_string(body.numbers[row]));
      is_out[row] = true;
    } else if (cells.unreadable[code]) {
      fail(table.place(body.numbers[row], column_, flag_),
           fmt::format("{}, so --{} cannot compare it", fault_of(view.cells()[row], cells.expected),
                       flag_));
    } else {
      const Rational own = by_day ? start_of_day(cells.values[code]) : cells.values[code];
      is_out[row] =
          own == bound ? !wanted.ends_with('=') : (own < bound) != wanted.starts_with('<');
    }
  }
  if (!empty_rows.empty()) {
    table.warn({.column = table.label(column_)},
               fmt::format("--{} left out {} with nothing to compare: {}", flag_,
                           counted(empty_rows.size(), "row"), listed(empty_rows, 5)));
  }
}

}  // namespace lotpack::io
