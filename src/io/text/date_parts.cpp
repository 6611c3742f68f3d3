#include "io/text/date_parts.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <unordered_map>

#include "io/text/characters.hpp"
#include "io/text/date_text.hpp"
#include "io/text/value_words.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Each name, and each start of one that has three letters; 0 where months share a start.
std::unordered_map<std::string_view, int> index_of_months() {
  std::unordered_map<std::string_view, int> names;
  std::unordered_map<std::string_view, int> starts;
  for (int month = 1; month <= 12; ++month) {
    for (std::string_view list = kMonthWords[month - 1]; !list.empty(); take(list, " ")) {
      const std::string_view name = list.substr(0, list.find(' '));
      list.remove_prefix(name.size());
      names[name] = month;
      std::string_view rest = name;
      for (int letters = 1; !rest.empty(); ++letters) {
        take_character(rest);
        if (letters >= 3) {
          int& known = starts.try_emplace({name.begin(), rest.begin()}, month).first->second;
          known = known == month ? month : 0;
        }
      }
    }
  }
  names.merge(starts);
  return names;
}

/// Up to `digits` digits with a value up to `most`; negative otherwise.
int take_up_to(std::string_view& text, int most, std::size_t digits = 2) {
  const std::optional<std::uint64_t> value = parse_count(take_digits(text, digits));
  return value && static_cast<int>(*value) <= most ? static_cast<int>(*value) : -1;
}

}  // namespace

std::string_view take_digits(std::string_view& text, std::size_t most) {
  const std::string_view start = text.substr(0, most);
  const std::string_view digits(start.begin(), std::ranges::find_if_not(start, is_digit));
  text.remove_prefix(digits.size());
  return digits;
}

int month_named(std::string_view word) {
  static const std::unordered_map<std::string_view, int> months = index_of_months();
  const auto found = months.find(word);
  return found == months.end() ? 0 : found->second;
}

std::optional<bool> take_half_of_day(std::string_view& text) {
  if (text.empty() || (is_ascii(text.front()) && !is_letter(text.front()) && text.front() != ' ')) {
    return std::nullopt;
  }
  // Points and spaces may stand between the letters, as in "p. m.".
  std::string word;
  for (std::size_t at = 0; at < text.size() && !is_digit(text[at]); ++at) {
    word.append(text[at] == '.' || text[at] == ' ' ? 0 : 1, text[at]);
    if (word.size() > 1 && (is_among(word, kMorningWords) || is_among(word, kAfternoonWords))) {
      text.remove_prefix(std::min(text.find_first_not_of(". ", at + 1), text.size()));
      return is_among(word, kAfternoonWords);
    }
  }
  return std::nullopt;
}

std::optional<int> read_offset(std::string_view text) {
  if (text.empty() || text == "z") {
    return 0;
  }
  // Only names that mean one zone: CST and IST, say, each mean three.
  constexpr std::array<std::pair<std::string_view, int>, 10> kZones{{{"wet uhr", 0},
                                                                     {"cet mez west", 1},
                                                                     {"cest mesz eet", 2},
                                                                     {"eest msk", 3},
                                                                     {"jst kst", 9},
                                                                     {"edt", -4},
                                                                     {"est", -5},
                                                                     {"mdt", -6},
                                                                     {"pdt", -7},
                                                                     {"pst", -8}}};
  for (const auto& [names, hours] : kZones) {
    if (is_among(text, names)) {
      return hours * 3600;
    }
  }
  if (take(text, "utc") || take(text, "gmt")) {
    text = trim_text(text);
    if (text.empty()) {
      return 0;
    }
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

std::optional<Rational> read_clock(std::string_view text, int most_hours) {
  std::optional<bool> afternoon = take_half_of_day(text);
  int hours = take_up_to(text, most_hours, most_hours < 100 ? 2 : 6);
  const std::string_view mark = text.substr(0, text.find_first_of(":.h") == 0 ? 1 : 0);
  text.remove_prefix(mark.size());
  const int minutes = take_up_to(text, 59);
  const bool has_seconds = mark.empty() ? has_digit(text.substr(0, 1)) : take(text, mark);
  const int seconds = has_seconds ? take_up_to(text, 60) : 0;
  std::int64_t ticks = 0;
  std::int64_t ticks_per_second = 1;
  if (take(text, ".") || take(text, ",") || take(text, ":")) {
    for (const char digit : take_digits(text).substr(0, 9)) {
      ticks = ticks * 10 + (digit - '0');
      ticks_per_second *= 10;
    }
  }
  afternoon = afternoon ? afternoon : take_half_of_day(text);
  if (afternoon) {
    hours = hours < 0 || hours > 12 ? -1 : hours % 12 + (*afternoon ? 12 : 0);
  }
  const std::optional<int> offset = read_offset(trim_text(text));
  if (hours < 0 || minutes < 0 || seconds < 0 || !offset) {
    return std::nullopt;
  }
  const Wide whole = (Wide{hours} * 60 + minutes) * 60 + seconds - *offset;
  return Rational(whole * ticks_per_second + ticks, ticks_per_second);
}

int full_year(int two_digits) { return two_digits + (two_digits < 70 ? 2000 : 1900); }

std::optional<std::int64_t> day_of_date(int year, int month, int day) {
  if (month > 12 || day > 31) {
    return std::nullopt;
  }
  const auto date = std::chrono::year(year) / month / day;
  return date.ok() ? std::optional(std::chrono::sys_days(date).time_since_epoch().count())
                   : std::nullopt;
}

std::optional<std::int64_t> day_of_week_date(int year, int week, int weekday) {
  // The first week is the one with the 4th of January.
  const auto first_monday = [](int of_year) {
    const std::chrono::sys_days fourth(std::chrono::year(of_year) / 1 / 4);
    return (fourth - (std::chrono::weekday(fourth) - std::chrono::Monday))
        .time_since_epoch()
        .count();
  };
  const std::int64_t monday = first_monday(year) + std::int64_t{7} * (week - 1);
  if (week < 1 || weekday < 1 || weekday > 7 || monday >= first_monday(year + 1)) {
    return std::nullopt;
  }
  return monday + weekday - 1;
}

std::optional<Rational> time_on(std::optional<std::int64_t> day, const Rational& clock) {
  if (!day) {
    return std::nullopt;
  }
  return Rational(Wide{*day} * kSecondsPerDay * clock.denominator() + clock.numerator(),
                  clock.denominator());
}

}  // namespace lotpack::io
