#include "io/text/placeholders.hpp"

#include <algorithm>
#include <array>
#include <chrono>

#include "io/text/characters.hpp"
#include "io/text/value_words.hpp"
#include "util/text.hpp"

namespace lotpack::io {

bool is_null_word(std::string_view text) { return text.size() <= 6 && is_among(text, kNullWords); }

bool may_mean_nothing(std::string_view text) {
  return text.size() <= 9 && !has_digit(text) && is_among(fold_text(text), kDoubtfulNullWords);
}

bool is_error_text(std::string_view text) {
  constexpr std::size_t kLongestError = 40;
  if (!text.starts_with('#')) {
    return text.size() == 7 && text.starts_with("Err:5");  // LibreOffice's own.
  }
  if (text.size() < 3 || text.size() > kLongestError) {
    return false;
  }
  // A number that is too wide for its column is exported as it is shown.
  if (text.find_first_not_of('#') == std::string_view::npos ||
      is_among(fold_text(text), kErrorWords)) {
    return true;
  }
  std::string_view rest = text.substr(1);
  take_character(rest);
  if (take(rest, "/") && !rest.empty() && !has_digit(text)) {
    take_character(rest);
    return rest.empty() || rest == "!";
  }
  return (text.ends_with('!') || text.ends_with('?')) &&
         text.find_first_of("123456789") == std::string_view::npos &&
         std::ranges::none_of(text, is_lower);
}

bool is_placeholder(const DateText& date) {
  using std::chrono::sys_days;
  using std::chrono::year;
  const auto seconds = [](sys_days day) {
    return Rational(day.time_since_epoch().count() * kSecondsPerDay);
  };
  // Those of .NET, SQL Server, Access, and Excel and SQL Server again. Oracle's last is in 4712.
  constexpr std::array<sys_days, 5> kFirstDays{year(1) / 1 / 1, year(1753) / 1 / 1,
                                               year(1899) / 12 / 30, year(1899) / 12 / 31,
                                               year(1900) / 1 / 1};
  return std::ranges::any_of(date.readings, [&](const std::optional<Rational>& time) {
    return time && (*time >= seconds(year(4712) / 1 / 1) ||
                    (time->numerator() < 0 && std::ranges::any_of(kFirstDays, [&](sys_days day) {
                       return *time == seconds(day);
                     })));
  });
}

bool is_empty_date(std::string_view text) {
  const bool is_clock = text.find(':') < text.find_first_of("./-");
  if ((text.find_first_not_of("0 ./-:") == std::string_view::npos && !is_clock) ||
      text.starts_with("0000-00-00") ||
      is_among(text,
               "99999999 9999-99-99 99.99.9999 99/99/9999 00.01.1900 00/01/1900 1/0/1900 "
               "01/00/1900 0/1/1900 1900-01-00")) {
    return true;
  }
  // Most numbers of eight digits are some day after 4712.
  return (!all_digits(text) || is_among(text.substr(0, 4), "0001 1753 1899 1900 9999")) &&
         is_placeholder(read_date(text));
}

}  // namespace lotpack::io
