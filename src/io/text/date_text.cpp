#include "io/text/date_text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <vector>

#include "io/text/characters.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

constexpr std::array<std::string_view, 12> kMonthNames{"jan january januar janv ene",
                                                       "feb february februar févr",
                                                       "mar march mär märz mrz mars",
                                                       "apr april avr abr",
                                                       "may mai",
                                                       "jun june juni juin",
                                                       "jul july juli juil",
                                                       "aug august août ago",
                                                       "sep sept september",
                                                       "oct october okt oktober",
                                                       "nov november",
                                                       "dec december dez dezember déc dic"};
constexpr std::string_view kIgnoredDateWords =
    "mon tue wed thu fri sat sun monday tuesday wednesday thursday friday saturday sunday st nd rd "
    "th t 年 月 日 년 월 일";

struct DateField {
  int value = 0;
  /// 0 for a month's name.
  std::size_t digits = 0;
};

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits(text.begin(), std::find_if_not(text.begin(), text.end(), is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

/// One or two digits with a value up to `most`; negative otherwise.
int take_up_to(std::string_view& text, int most) {
  std::string_view first_two = text.substr(0, 2);
  const std::string_view digits = take_digits(first_two);
  text.remove_prefix(digits.size());
  const int value = digits.empty() ? -1 : static_cast<int>(*parse_count(digits));
  return value <= most ? value : -1;
}

/// Seconds east of UTC.
std::optional<int> read_offset(std::string_view text) {
  if (text.empty() || is_among(text, "z utc gmt")) {
    return 0;
  }
  const bool west = take(text, "-");
  const int hours = west || take(text, "+") ? take_up_to(text, 14) : -1;
  take(text, ":");
  const int minutes = text.empty() ? 0 : take_up_to(text, 59);
  if (hours < 0 || minutes < 0 || !text.empty()) {
    return std::nullopt;
  }
  return (west ? -60 : 60) * (hours * 60 + minutes);
}

/// Seconds after midnight.
std::optional<Rational> read_clock(std::string_view text) {
  int hours = take_up_to(text, 24);
  const int minutes = take(text, ":") ? take_up_to(text, 59) : -1;
  const int seconds = take(text, ":") ? take_up_to(text, 60) : 0;
  std::int64_t ticks = 0;
  std::int64_t ticks_per_second = 1;
  if (take(text, ".") || take(text, ",")) {
    for (const char digit : take_digits(text).substr(0, 9)) {
      ticks = ticks * 10 + (digit - '0');
      ticks_per_second *= 10;
    }
  }
  text = trim_text(text);
  if (const bool afternoon = take(text, "pm"); afternoon || take(text, "am")) {
    hours = hours < 1 || hours > 12 ? -1 : hours % 12 + (afternoon ? 12 : 0);
  }
  const std::optional<int> offset = read_offset(trim_text(text));
  if (hours < 0 || minutes < 0 || seconds < 0 || !offset) {
    return std::nullopt;
  }
  const int whole = hours * 3600 + minutes * 60 + seconds - *offset;
  return Rational(Wide{whole} * ticks_per_second + ticks, ticks_per_second);
}

/// The numbers and month names in `text`; none if it holds anything else.
std::vector<DateField> date_fields(std::string_view text) {
  std::vector<DateField> fields;
  while (!text.empty()) {
    if (const std::string_view digits = take_digits(text); !digits.empty()) {
      const auto value = static_cast<int>(*parse_count(digits.substr(0, 8)));
      fields.push_back({value, digits.size()});
      continue;
    }
    const std::string_view word = text.substr(0, text.find_first_of("0123456789 ./-,"));
    text.remove_prefix(std::max<std::size_t>(1, word.size()));
    const auto* month = std::find_if(kMonthNames.begin(), kMonthNames.end(),
                                     [&](std::string_view names) { return is_among(word, names); });
    if (month != kMonthNames.end()) {
      fields.push_back({static_cast<int>(month - kMonthNames.begin()) + 1, 0});
    } else if (!word.empty() && !is_among(word, kIgnoredDateWords)) {
      return {};
    }
  }
  if (fields.size() == 1 && fields[0].digits == 8) {
    const int packed = fields[0].value;
    return {{packed / 10'000, 4}, {packed / 100 % 100, 2}, {packed % 100, 2}};
  }
  return fields;
}

std::optional<Rational> time_of(DateField year, DateField month, DateField day,
                                const Rational& clock) {
  if ((year.digits != 2 && year.digits != 4) || month.digits > 2 || day.digits == 0 ||
      day.digits > 2) {
    return std::nullopt;
  }
  if (year.digits == 2) {
    year.value += year.value < 70 ? 2000 : 1900;
  }
  const auto date = std::chrono::year(year.value) / month.value / day.value;
  if (!date.ok()) {
    return std::nullopt;
  }
  const Wide midnight =
      Wide{std::chrono::sys_days(date).time_since_epoch().count()} * kSecondsPerDay;
  return Rational(midnight * clock.denominator() + clock.numerator(), clock.denominator());
}

DateText in_any_order(const std::optional<Rational>& time) { return {{time, time, time}}; }

}  // namespace

DateText read_date(std::string_view text) {
  constexpr std::size_t kLongestDate = 64;
  if (text.size() > kLongestDate || !has_digit(text)) {
    return {};
  }
  const std::string folded = fold_text(with_ascii_forms(text));
  std::string_view date = folded;
  std::optional<Rational> clock = Rational(0);
  if (std::size_t start = date.find(':'); start != std::string_view::npos) {
    while (start > 0 && is_digit(date[start - 1])) {
      --start;
    }
    clock = read_clock(date.substr(start));
    date = date.substr(0, start);
    if (date.empty()) {
      return in_any_order(clock);
    }
  }
  const std::vector<DateField> fields = date_fields(date);
  if (!clock || fields.size() != 3) {
    return {};
  }
  const DateText found{{time_of(fields[2], fields[1], fields[0], *clock),
                        time_of(fields[2], fields[0], fields[1], *clock),
                        time_of(fields[0], fields[1], fields[2], *clock)},
                       date.find('.') != std::string_view::npos};
  if (fields[0].digits == 4) {
    return in_any_order(found.readings[2]);
  }
  if (fields[0].digits == 0 || fields[1].digits == 0) {
    return in_any_order(found.readings[fields[0].digits == 0 ? 1 : 0]);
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
