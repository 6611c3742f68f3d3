#include "io/text/number_text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <locale>
#include <sstream>
#include <utility>

#include "io/text/characters.hpp"
#include "util/text.hpp"

namespace lotpack::io {
namespace {

/// Whether the marks in `whole` part its digits in threes, or in the Indian twos and a three.
bool is_grouped(std::string_view whole, char mark) {
  std::size_t end = whole.find(mark);
  if (end == 0 || end > 3 || whole.front() == '0' || !all_digits(whole.substr(0, end))) {
    return false;
  }
  while (end != std::string_view::npos) {
    whole.remove_prefix(end + 1);
    end = whole.find(mark);
    const std::string_view group = whole.substr(0, end);
    const bool indian = group.size() == 2 && mark == ',' && end != std::string_view::npos;
    if (!all_digits(group) || (group.size() != 3 && !indian)) {
      return false;
    }
  }
  return true;
}

std::optional<Rational> value_with(char decimal, bool minus, std::string_view digits,
                                   std::string_view exponent) {
  const std::size_t at = std::min(digits.find(decimal), digits.size());
  const std::string_view whole = digits.substr(0, at);
  std::string plain(whole);
  if (const auto mark = std::find_if_not(whole.begin(), whole.end(), is_digit);
      mark != whole.end()) {
    if (!exponent.empty() || !is_grouped(whole, *mark)) {
      return std::nullopt;
    }
    std::erase(plain, *mark);
  }
  if (at < digits.size()) {
    plain.append(".").append(digits.substr(at + 1));
  }
  return Rational::parse((minus ? "-" : "") + plain.append(exponent));
}

std::string_view take_exponent(std::string_view& text) {
  std::string_view rest = text;
  if (!take(rest, "e") && !take(rest, "E")) {
    return {};
  }
  if (!take(rest, "-")) {
    take(rest, "+");
  }
  const auto end = std::find_if_not(rest.begin(), rest.end(), is_digit);
  const std::string_view exponent(text.begin(), end == rest.begin() ? text.begin() : end);
  text.remove_prefix(exponent.size());
  return exponent;
}

/// "48 1/2" for "48½".
std::string with_plain_fractions(std::string text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 10> kFractions{{{"½", " 1/2"},
                                                                                      {"¼", " 1/4"},
                                                                                      {"¾", " 3/4"},
                                                                                      {"⅓", " 1/3"},
                                                                                      {"⅔", " 2/3"},
                                                                                      {"⅛", " 1/8"},
                                                                                      {"⅜", " 3/8"},
                                                                                      {"⅝", " 5/8"},
                                                                                      {"⅞", " 7/8"},
                                                                                      {"⁄", "/"}}};
  if (!std::ranges::all_of(text, is_ascii)) {
    for (const auto& [sign, plain] : kFractions) {
      if (const std::size_t at = text.find(sign); at != std::string::npos) {
        text.replace(at, sign.size(), plain);
      }
    }
  }
  return text;
}

/// "1/3", or a whole number and a proper fraction, as in "48 1/2" and "48-1/2".
std::optional<Rational> fraction_value(bool minus, std::string_view digits) {
  const std::size_t gap = digits.find_first_of(" -");
  if (gap == std::string_view::npos) {
    return digits.find('.') == std::string_view::npos
               ? Rational::parse((minus ? "-" : "") + std::string(digits))
               : std::nullopt;
  }
  const std::string_view part = trim_text(digits.substr(gap + 1));
  const auto whole = parse_count(digits.substr(0, gap));
  const auto above = parse_count(part.substr(0, part.find('/')));
  const auto below = parse_count(part.substr(part.find('/') + 1));
  // A larger denominator is more likely a year, as in "12 01/2027".
  constexpr std::uint64_t kFinestFraction = 1000;
  if (!whole || !above || !below || *above >= *below || *below > kFinestFraction) {
    return std::nullopt;
  }
  return Rational((Wide{*whole} * *below + *above) * (minus ? -1 : 1), *below);
}

}  // namespace

bool can_be_unit(std::string_view text) {
  constexpr std::size_t kLongestUnit = 20;
  if (text.size() > 1 && (text.back() == '2' || text.back() == '3' || text.back() == '.')) {
    text.remove_suffix(1);
  }
  return text.size() <= kLongestUnit && text != "e" && text != "E" && !text.starts_with('/') &&
         std::all_of(text.begin(), text.end(), [](char c) {
           return is_letter(c) || !is_ascii(c) || c == '%' || c == '"' || c == '/';
         });
}

std::optional<double> parse_double(std::string_view text) {
  double value = 0;
#ifdef __cpp_lib_to_chars
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  const bool whole_text = error == std::errc() && end == text.data() + text.size();
#else
  // libc++ reads no doubles with from_chars. A stream is slower, and would take other forms too.
  std::istringstream in{std::string(text)};
  in.imbue(std::locale::classic());
  const bool whole_text = text.find_first_not_of("0123456789.eE+-") == std::string_view::npos &&
                          !text.starts_with('+') && in >> value && in.eof();
#endif
  return whole_text && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

NumberText read_number(std::string_view text) {
  if (all_digits(text)) {
    const std::optional<Rational> value = Rational::parse(text);
    return {value, value};
  }
  // Only three digits after a point could be thousands.
  if (const std::size_t point = text.find('.');
      point != std::string_view::npos && text.size() - point != 4 &&
      all_digits(text.substr(0, point)) && all_digits(text.substr(point + 1))) {
    return {Rational::parse(text), std::nullopt};
  }
  const std::string plain = with_plain_fractions(with_ascii_forms(text));
  text = plain;
  bool minus = take(text, "-");
  const bool is_signed = minus || take(text, "+");
  const bool has_slash = text.find('/') < text.find_first_not_of("0123456789 -/");
  const std::string_view body =
      text.substr(0, text.find_first_not_of(has_slash ? "0123456789 -/" : "0123456789.,' /"));
  const std::string_view digits = trim_text(body);
  text.remove_prefix(body.size());
  const std::string_view exponent = digits.size() == body.size() ? take_exponent(text) : "";
  // SAP and mainframes write the sign behind the number. In "12-A" it is none.
  if (!is_signed && (text == "-" || text.starts_with("- "))) {
    minus = take(text, "-");
  }
  text = trim_text(text);
  if (!has_digit(digits) || !can_be_unit(text)) {
    return {};
  }
  if (digits.find('/') != std::string_view::npos) {
    const auto value = exponent.empty() ? fraction_value(minus, digits) : std::nullopt;
    return {value, value, std::string(text)};
  }
  return {value_with('.', minus, digits, exponent), value_with(',', minus, digits, exponent),
          std::string(text)};
}

NumberText read_money(std::string_view text) {
  const std::size_t start = std::min(text.find_first_of("0123456789.,+-"), text.size());
  const std::string currency(trim_text(with_ascii_forms(text.substr(0, start))));
  const bool is_code = currency.size() == 3 &&
                       std::ranges::all_of(currency, [](char c) { return c >= 'A' && c <= 'Z'; });
  if (!is_code && !currency.ends_with('$') && std::ranges::all_of(currency, is_ascii)) {
    return read_number(text);
  }
  NumberText number = read_number(text.substr(start));
  return std::exchange(number.unit, currency).empty() ? number : NumberText{};
}

long double approximate(const Rational& value) {
  return static_cast<long double>(value.numerator()) /
         static_cast<long double>(value.denominator());
}

bool is_rounding_of(const Rational& rounded, long double exact) {
  const long double half_a_place = 0.5L / static_cast<long double>(rounded.denominator());
  return std::abs(approximate(rounded) - exact) <= half_a_place + std::abs(exact) * 1e-14L;
}

}  // namespace lotpack::io
