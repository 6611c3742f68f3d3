// A column's dates are read in the one order of day, month and year that all of them allow. Where
// several orders fit and disagree, the user decides, except that points put the day first.
#include <fmt/core.h>

#include <algorithm>

#include "io/table/values.hpp"
#include "io/text/number_text.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Only the years 1950 to 2149 count, so that a width or a day's index is not taken for a date.
std::optional<Rational> time_of_serial(const std::optional<Rational>& serial) {
  if (!serial || *serial < 18'264 || *serial >= 91'313) {
    return std::nullopt;
  }
  // Serials are written with few digits, which blur anything below a second.
  return (serial_to_milliseconds(serial->to_double()) + kSerialOf1970 * kSecondsPerDay * 1000 +
          500) /
             1000 -
         kSerialOf1970 * kSecondsPerDay;
}

DateText date_of(const Cell& cell) {
  std::optional<Rational> time;
  if (cell.type() == Cell::Type::time) {
    const bool whole = cell.integer() % cell.ticks_per_second() == 0;
    time = whole ? Rational(cell.integer() / cell.ticks_per_second())
                 : Rational(cell.integer(), cell.ticks_per_second());
  } else if (const DateText date = read_date(cell.to_string()); date.is_date()) {
    return date;
  } else if (const NumberText number = read_number(cell.to_string()); number.unit.empty()) {
    time = time_of_serial(number.with_point);
    time = time ? time : time_of_serial(number.with_comma);
  }
  return {{time, time, time}};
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
      if (date.readings[other] != date.readings[first] && !(date.dotted && first == 0)) {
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

Values read_times(const ColumnView& column) {
  const std::vector<Cell>& spellings = column.cells().spellings;
  Values read{std::vector<Rational>(spellings.size()), std::vector<bool>(spellings.size()),
              "a date such as 2027-01-25"};
  Doubtful doubtful;
  for (std::size_t code = 0; code < spellings.size(); ++code) {
    const DateText date = date_of(spellings[code]);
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
  return read;
}

}  // namespace lotpack::io
