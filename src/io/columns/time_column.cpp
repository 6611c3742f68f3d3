// A column's dates are read in the one order of day, month and year that all of them allow. Where
// several orders fit and disagree, the user decides, except that points put the day first.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/columns/values.hpp"
#include "io/text/characters.hpp"
#include "io/text/date_format.hpp"
#include "io/text/number_text.hpp"
#include "io/text/placeholders.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Only the years 1950 to 2149 count, so that a width or a day's index is not taken for a date.
std::optional<Rational> time_of_serial(const std::optional<Rational>& serial) {
  if (!serial || *serial < kSerialOf1950 || *serial >= 91'313) {
    return std::nullopt;
  }
  // Serials are written with few digits, which blur anything below a second.
  return (serial_to_milliseconds(serial->to_double()) + kSerialOf1970 * kSecondsPerDay * 1000 +
          500) /
             1000 -
         kSerialOf1970 * kSecondsPerDay;
}

DateText date_of(const Cell& cell) {
  if (cell.type() == Cell::Type::time) {
    const bool whole = cell.integer() % cell.ticks_per_second() == 0;
    return DateText::of(whole ? Rational(cell.integer() / cell.ticks_per_second())
                              : Rational(cell.integer(), cell.ticks_per_second()),
                        DateForm::typed);
  }
  const std::string text = cell.to_string();
  if (const DateText date = read_date(text); date.is_date()) {
    return date;
  }
  // No serial has a leading zero, but 060131 is a date in a form of its own.
  const NumberText number = text.starts_with('0') ? NumberText() : read_number(text);
  const std::optional<Rational> time = time_of_serial(number.with_point);
  return number.unit.empty()
             ? DateText::of(time ? time : time_of_serial(number.with_comma), DateForm::typed)
             : DateText();
}

std::optional<Rational> time_in_format(const Cell& cell, const std::string& format) {
  const std::string text = cell.to_string();
  const std::optional<Rational> time = read_date_in_format(text, format);
  // A spreadsheet drops the zero in front of 010227.
  return time || cell.type() != Cell::Type::integer ? time
                                                    : read_date_in_format('0' + text, format);
}

/// In a column that uses --date-format, the only other dates are those that no order could change.
DateText date_in_format(const Cell& cell, const std::string& format) {
  if (const std::optional<Rational> time = time_in_format(cell, format)) {
    return DateText::of(time, DateForm::given);
  }
  const DateText date = date_of(cell);
  const bool is_plain = date.form == DateForm::year_first && !all_digits(cell.to_string());
  return is_plain || cell.type() == Cell::Type::time ? date : DateText();
}

/// Dates from two sources may differ in more than their form, such as in the order of day and
/// month.
std::string warning_of_forms(const ColumnView& column,
                             const std::map<DateForm, std::size_t>& first_of_form) {
  if (first_of_form.size() < 2) {
    return {};
  }
  const auto [first, second] =
      std::minmax(first_of_form.begin()->second, first_of_form.rbegin()->second);
  const auto& spellings = column.cells().spellings;
  const bool is_half_typed = (spellings[first].type() == Cell::Type::time) !=
                             (spellings[second].type() == Cell::Type::time);
  return fmt::format("the dates are in two forms, such as {} and {}{}; see that both are meant so",
                     column.cite(first), column.cite(second),
                     is_half_typed ? ", of which one is text" : "");
}

/// The spellings whose time depends on the order.
using Doubtful = std::vector<std::pair<std::size_t, DateText>>;

std::size_t date_order(const ColumnView& column, const Doubtful& doubtful) {
  if (column.table.options.date_order) {
    return static_cast<std::size_t>(*column.table.options.date_order);
  }
  const auto first_misfit = [&](std::size_t order) {
    return std::find_if(doubtful.begin(), doubtful.end(),
                        [&](const auto& entry) { return !entry.second.readings[order]; });
  };
  std::vector<std::size_t> fitting;
  for (std::size_t order = 0; order < kDateOrderNames.size(); ++order) {
    if (first_misfit(order) == doubtful.end()) {
      fitting.push_back(order);
    }
  }
  if (fitting.empty()) {
    const auto [earlier, later] = std::minmax({first_misfit(0)->first, first_misfit(1)->first});
    fail(column.place_of(later, "date-order"),
         fmt::format("{} and {} do not put day and month in the same order. Write them alike, or "
                     "give --date-order dmy, mdy or ymd",
                     column.cite(earlier), column.cite(later)));
  }
  for (const auto& [code, date] : doubtful) {
    for (const std::size_t other : fitting) {
      const std::size_t first = fitting.front();
      if (date.readings[other] != date.readings[first] &&
          !(date.form == DateForm::points && first == 0)) {
        const auto day = [](const std::optional<Rational>& time) {
          return iso_text(static_cast<std::int64_t>(time->numerator() / time->denominator()), 1);
        };
        fail(column.place_of(code, "date-order"),
             fmt::format(
                 "{} is {} with --date-order {}, and {} with --date-order {}; give one of them",
                 quote_text(column.cells().spellings[code].view()), day(date.readings[first]),
                 kDateOrderNames[first], day(date.readings[other]), kDateOrderNames[other]));
      }
    }
  }
  return fitting.front();
}

}  // namespace

bool fits_date_format(const ColumnView& column) {
  const std::string& format = column.table.options.date_format;
  const std::vector<Cell>& spellings = column.cells().spellings;
  const auto fits = [&](const Cell& cell) { return time_in_format(cell, format).has_value(); };
  return !format.empty() && std::ranges::any_of(spellings, fits) &&
         std::ranges::all_of(spellings, [&](const Cell& cell) {
           return fits(cell) || is_null_word(cell.view()) || is_empty_date(cell.to_string());
         });
}

Values read_times(const ColumnView& column) {
  const std::vector<Cell>& spellings = column.cells().spellings;
  Values read{std::vector<Rational>(spellings.size()), std::vector<bool>(spellings.size()),
              "a date such as 2027-01-25"};
  const std::string& format = column.table.options.date_format;
  const bool uses_format = !format.empty() && std::ranges::any_of(spellings, [&](const Cell& cell) {
    return time_in_format(cell, format).has_value();
  });
  read.absent.resize(spellings.size());
  std::map<DateForm, std::size_t> first_of_form;
  Doubtful doubtful;
  for (std::size_t code = 0; code < spellings.size(); ++code) {
    const Cell& cell = spellings[code];
    const DateText date = uses_format ? date_in_format(cell, format) : date_of(cell);
    if (date.is_date() ? is_placeholder(date) : is_empty_date(cell.to_string())) {
      read.absent[code] = true;
      continue;
    }
    if (date.is_date()) {
      first_of_form.try_emplace(date.form, code);
    }
    read.values[code] = date.readings[0].value_or(0);
    read.unreadable[code] = !date.is_date();
    if (date.readings[0] != date.readings[1] || date.readings[0] != date.readings[2]) {
      doubtful.emplace_back(code, date);
    }
  }
  const std::size_t order = date_order(column, doubtful);
  for (const auto& [code, date] : doubtful) {
    read.values[code] = date.readings[order].value_or(0);
    read.unreadable[code] = !date.readings[order];
  }
  if (column.table.options.date_order) {
    read.expected += fmt::format(", or one in the order {}", kDateOrderNames[order]);
  }
  read.expected += format.empty() ? "; --date-format names any other form"
                                  : ", or one in the form " + quote_text(format);
  read.warning = warning_of_forms(column, first_of_form);
  return read;
}

}  // namespace lotpack::io
