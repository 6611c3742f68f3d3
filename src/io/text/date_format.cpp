#include "io/text/date_format.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "io/messages.hpp"
#include "io/text/characters.hpp"
#include "io/text/date_parts.hpp"
#include "io/text/date_text.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

constexpr std::string_view kDirectives = "YyGgCmdejHkIlMSVWUuwsfbapz%";

/// %e, %k and %l are %d, %H and %I with a space in place of a leading zero.
char zero_padded(char letter) {
  const std::size_t at = std::string_view("ekl").find(letter);
  return at == std::string_view::npos ? letter : std::string_view("dHI")[at];
}

std::size_t digits_of_directive(char letter) {
  switch (letter) {
    case 's':
      return 11;
    case 'Y':
    case 'G':
      return 4;
    case 'j':
      return 3;
    case 'u':
    case 'w':
      return 1;
    default:
      return 2;
  }
}

class FormatReader {
 public:
  FormatReader(std::string_view text, std::string_view format) : text_(text), format_(format) {}

  std::optional<Rational> read() {
    bool after_digits = false;
    while (!format_.empty()) {
      const bool is_directive = take(format_, "%");
      const char c = format_.front();
      format_.remove_prefix(1);
      if (!(is_directive && c != '%' ? directive(c, after_digits) : literal(c))) {
        return std::nullopt;
      }
      after_digits = is_directive ? has(zero_padded(c)) : is_digit(c);
    }
    if (!text_.empty()) {
      return std::nullopt;
    }
    return has('s') ? Rational(numbers_['s']) : time();
  }

 private:
  [[nodiscard]] bool has(char letter) const { return numbers_.contains(letter); }
  [[nodiscard]] int number(char letter, int otherwise = 0) const {
    return has(letter) ? static_cast<int>(numbers_.at(letter)) : otherwise;
  }

  bool literal(char c) {
    if (c == ' ') {
      text_ = trim_text(text_);
      return true;
    }
    return take(text_, {&c, 1});
  }

  std::string_view take_word() {
    const std::string_view word(text_.begin(), std::ranges::find_if(text_, [](char c) {
                                  return is_ascii(c) && !is_letter(c);
                                }));
    text_.remove_prefix(word.size());
    return word;
  }

  bool directive(char letter, bool after_digits) {
    switch (letter) {
      case 'a':
        return !take_word().empty();
      case 'b':
        return (numbers_['m'] = month_named(take_word())) != 0;
      case 'p':
        return (afternoon_ = take_half_of_day(text_)).has_value();
      case 'z': {
        const std::string_view zone = text_.substr(0, text_.find(' '));
        text_.remove_prefix(zone.size());
        return (offset_ = read_offset(zone)).has_value();
      }
      case 'f':
        return (fraction_ = Rational::parse("0." + std::string(take_digits(text_, 9)))).has_value();
      default:
        break;
    }
    // Where numbers touch, only their full widths say where one ends.
    const bool touches = after_digits || (format_.starts_with('%') && format_.substr(1, 1) != "b" &&
                                          format_.substr(1, 1) != "p");
    std::size_t width = digits_of_directive(letter);
    if (letter != zero_padded(letter)) {
      // At the start of a cell or a word the space is gone, and leaves an odd count of digits.
      std::string_view ahead = text_;
      const bool is_odd = touches && !after_digits && take_digits(ahead).size() % 2 == 1;
      width -= take(text_, " ") || is_odd ? 1 : 0;
    }
    const std::string_view digits = take_digits(text_, width);
    numbers_[zero_padded(letter)] = static_cast<std::int64_t>(parse_count(digits).value_or(0));
    return touches || width == 4 ? digits.size() == width : !digits.empty();
  }

  [[nodiscard]] std::optional<std::int64_t> day() const {
    const int short_year = number('y', number('g', 70));
    const int year =
        number('Y', number('G', has('C') ? number('C') * 100 + short_year : full_year(short_year)));
    const int weekday = number('u', has('w') ? (number('w') + 6) % 7 + 1 : has('U') ? 7 : 1);
    if (has('V')) {
      return day_of_week_date(year, number('V'), weekday);
    }
    const std::int64_t first = *day_of_date(year, 1, 1);
    if (has('W') || has('U')) {
      // Week 1 opens on the year's first Monday for %W, and on its first Sunday for %U.
      const int opening = has('W') ? 1 : 0;
      const std::int64_t lead = ((opening - (first + 4)) % 7 + 7) % 7;
      const std::int64_t week = number('W', number('U'));
      return week <= 53 ? std::optional(first + lead + 7 * (week - 1) + (weekday + 7 - opening) % 7)
                        : std::nullopt;
    }
    if (has('j')) {
      const std::int64_t day = first + number('j') - 1;
      return day >= first && day < *day_of_date(year + 1, 1, 1) ? std::optional(day) : std::nullopt;
    }
    return day_of_date(year, number('m', 1), number('d', 1));
  }

  [[nodiscard]] std::optional<Rational> time() const {
    if (number('H') > 24 || number('I') > 12 || number('M') > 59 || number('S') > 60) {
      return std::nullopt;
    }
    const int stated = number('H', number('I'));
    const int hours = afternoon_ ? stated % 12 + (*afternoon_ ? 12 : 0) : stated;
    const Wide seconds = hours * 3600 + number('M') * 60 + number('S') - *offset_;
    return time_on(day(), Rational(seconds * fraction_->denominator() + fraction_->numerator(),
                                   fraction_->denominator()));
  }

  std::string_view text_;
  std::string_view format_;
  std::map<char, std::int64_t> numbers_;
  std::optional<bool> afternoon_;
  std::optional<int> offset_ = 0;
  std::optional<Rational> fraction_ = Rational(0);
};

}  // namespace

std::string checked_date_format(const std::string& format) {
  static const std::map<char, std::string_view> shorthands{
      {'F', "%Y-%m-%d"}, {'D', "%m/%d/%y"},    {'T', "%H:%M:%S"}, {'R', "%H:%M"},
      {'B', "%b"},       {'h', "%b"},          {'A', "%a"},       {'P', "%p"},
      {'Z', "%z"},       {'r', "%I:%M:%S %p"}, {'n', " "},        {'t', " "}};
  const auto refuse = [&] {
    fail_flag("date-format", format,
              "give the notation of strptime, such as %y%m%d, %d/%m/%Y %H:%M, or %G%V for a week");
  };
  std::string plain;
  const std::string ascii = with_ascii_forms(format);
  for (std::string_view rest = ascii; !rest.empty();) {
    if (take(rest, "%")) {
      take(rest, "-");
      const char letter = rest.empty() ? ' ' : rest.front();
      if (!shorthands.contains(letter) && kDirectives.find(letter) == std::string_view::npos) {
        refuse();
      }
      plain += shorthands.contains(letter) ? shorthands.at(letter) : std::string{'%', letter};
      rest.remove_prefix(1);
    } else if (take(rest, " ")) {
      plain += ' ';
    } else {
      const std::string_view word = rest.substr(0, rest.find_first_of("% "));
      plain += fold_text(word);
      rest.remove_prefix(word.size());
    }
  }
  if (plain.find('%') == std::string::npos) {
    refuse();
  }
  return plain;
}

std::optional<Rational> read_date_in_format(std::string_view text, std::string_view format) {
  return FormatReader(fold_text(with_ascii_forms(text)), format).read();
}

}  // namespace lotpack::io
