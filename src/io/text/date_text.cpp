#include "io/text/date_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "io/text/characters.hpp"
#include "io/text/date_parts.hpp"
#include "io/text/value_words.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

struct DateField {
  int value = 0;
  /// 0 for a month's name.
  std::size_t digits = 0;
  bool is_week = false;
};

struct DateFields {
  std::vector<DateField> fields;
  /// The text that follows them.
  std::string_view clock;
  bool is_packed = false;
};

bool starts_a_clock(std::string_view text) {
  take_half_of_day(text);
  const std::string_view hours = take_digits(text);
  return !hours.empty() && hours.size() <= 2 && text.starts_with(':');
}

/// The numbers and month names in `text`, up to a time of day; none if it holds anything else.
DateFields date_fields(std::string_view text) {
  DateFields found;
  std::vector<DateField>& fields = found.fields;
  const auto number = [](std::string_view digits) {
    return DateField{static_cast<int>(parse_count(digits.substr(0, 8)).value_or(0)), digits.size()};
  };
  bool week_follows = false;
  while (!text.empty() && !starts_a_clock(text) &&
         !(fields.size() == 3 && is_digit(text.front()))) {
    if (const std::string_view digits = take_digits(text); !digits.empty()) {
      if (fields.empty() && (digits.size() == 8 || digits.size() == 12 || digits.size() == 14)) {
        fields = {number(digits.substr(0, 4)), number(digits.substr(4, 2)),
                  number(digits.substr(6, 2))};
        found.is_packed = true;
        text = {digits.begin() + 8, text.end()};
      } else {
        fields.push_back(number(digits));
        fields.back().is_week = std::exchange(week_follows, false);
      }
      continue;
    }
    const std::string_view word = text.substr(0, text.find_first_of("0123456789 ./-,:'"));
    text.remove_prefix(std::max<std::size_t>(1, word.size()));
    if (word.empty() || word == "t" || is_among(word, kIgnoredDateWords)) {
      continue;
    }
    if (const int month = month_named(word); month != 0) {
      // In "mar. 2 feb. 2027", the first is a Tuesday.
      if (fields.size() == 2 && fields[0].digits == 0) {
        fields.erase(fields.begin());
      }
      fields.push_back({month, 0});
    } else if (is_among(word, kWeekWords)) {
      week_follows = true;
    } else {
      return {};
    }
  }
  found.clock = text;
  // The year is last in "Sun Jan 31 08:30:00 UTC 2027".
  if (const std::size_t gap = text.rfind(' ');
      fields.size() == 2 && gap != std::string_view::npos && all_digits(text.substr(gap + 1))) {
    fields.push_back(number(text.substr(gap + 1)));
    found.clock = text.substr(0, gap);
  }
  return found;
}

std::optional<Rational> time_of(DateField year, DateField month, DateField day,
                                const Rational& clock) {
  if ((year.digits != 2 && year.digits != 4) || month.digits > 2 || day.digits == 0 ||
      day.digits > 2) {
    return std::nullopt;
  }
  return time_on(
      day_of_date(year.digits == 2 ? full_year(year.value) : year.value, month.value, day.value),
      clock);
}

/// "2027-W05", "2027-W05-3", "2027W053" or "KW 5/27".
std::optional<Rational> time_of_week(std::span<const DateField> fields, const Rational& clock) {
  const bool week_is_first = fields[0].is_week;
  const DateField year = fields[week_is_first ? 1 : 0];
  DateField week = fields[week_is_first ? 0 : 1];
  int weekday = fields.size() == 3 ? fields[2].value : 1;
  if (week.digits == 3 && fields.size() == 2) {
    weekday = week.value % 10;
    week.value /= 10;
  }
  const bool is_year = year.digits == 2 || (year.digits == 4 && year.value / 200 == 10) ||
                       (year.digits == 4 && year.value / 100 == 19);
  if (!is_year || week.digits > 3) {
    return std::nullopt;
  }
  return time_on(
      day_of_week_date(year.digits == 2 ? full_year(year.value) : year.value, week.value, weekday),
      clock);
}

/// SAP's OData services and .NET write "/Date(1801353600000)/", in milliseconds of UTC.
DateText read_json_date(std::string_view text) {
  const std::optional<std::uint64_t> ticks = parse_count(take_digits(text, 15));
  return ticks && text.ends_with(")/") ? DateText::of(Rational(*ticks, 1000), DateForm::typed)
                                       : DateText();
}

/// Digits alone are a clock only behind a packed date, since ids such as 12-01-27-0830 are common.
std::optional<Rational> clock_of(const DateFields& date) {
  if (date.clock.empty()) {
    return 0;
  }
  const bool is_bare = date.clock.find_first_of(":.h") == std::string_view::npos;
  return is_bare && (!date.is_packed || date.clock.size() < 4) ? std::nullopt
                                                               : read_clock(date.clock);
}

DateForm form_of_marks(std::string_view date) {
  if (date.find('.') != std::string_view::npos) {
    return DateForm::points;
  }
  return date.find('/') != std::string_view::npos ? DateForm::slashes : DateForm::dashes;
}

}  // namespace

DateText read_date(std::string_view text) {
  constexpr std::size_t kLongestDate = 80;
  constexpr int kMostHours = 999'999;
  if (text.size() > kLongestDate || !has_digit(text)) {
    return {};
  }
  if (take(text, "/Date(")) {
    return read_json_date(text);
  }
  const std::string folded = fold_text(with_ascii_forms(text));
  if (const std::size_t colon = folded.find(':');
      starts_a_clock(folded) || (colon <= 6 && all_digits(folded.substr(0, colon)))) {
    return DateText::of(read_clock(folded, kMostHours), DateForm::clock);
  }
  const DateFields date = date_fields(folded);
  const std::vector<DateField>& fields = date.fields;
  const std::optional<Rational> clock = clock_of(date);
  if (!clock || fields.size() < 2 || fields.size() > 3) {
    return {};
  }
  if (fields[0].is_week || fields[1].is_week) {
    return DateText::of(time_of_week(fields, *clock), DateForm::week);
  }
  if (fields.size() != 3 || fields[2].is_week) {
    return {};
  }
  const DateText found{
      {time_of(fields[2], fields[1], fields[0], *clock),
       time_of(fields[2], fields[0], fields[1], *clock),
       time_of(fields[0], fields[1], fields[2], *clock)},
      form_of_marks(std::string_view(folded).substr(0, folded.size() - date.clock.size()))};
  if (fields[0].digits == 4) {
    return DateText::of(found.readings[2], DateForm::year_first);
  }
  if (fields[0].digits == 0 || fields[1].digits == 0) {
    return DateText::of(found.readings[fields[0].digits == 0 ? 1 : 0], DateForm::month_name);
  }
  return found;
}

std::int64_t serial_to_milliseconds(double serial) {
  return std::llround((serial - kSerialOf1970) * kSecondsPerDay * 1000);
}

std::string iso_text(std::int64_t ticks, std::int64_t ticks_per_second) {
  constexpr std::int64_t kMostDays = 3'000'000;
  const std::int64_t ticks_per_day = ticks_per_second * kSecondsPerDay;
  const std::int64_t rest = (ticks % ticks_per_day + ticks_per_day) % ticks_per_day;
  const std::int64_t days = ticks / ticks_per_day - (ticks % ticks_per_day < 0 ? 1 : 0);
  const std::chrono::year_month_day date{
      std::chrono::sys_days(std::chrono::days(std::clamp(days, -kMostDays, kMostDays)))};
  std::string text =
      fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                  static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  if (const std::int64_t seconds = rest / ticks_per_second; rest != 0) {
    text += fmt::format(" {:02}:{:02}:{:02}", seconds / 3600, seconds / 60 % 60, seconds % 60);
    text += Rational(rest % ticks_per_second, ticks_per_second).to_string().substr(1);
  }
  return text;
}

}  // namespace lotpack::io
