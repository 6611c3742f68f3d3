#include "io/text/number_text.hpp"

#include <algorithm>
#include <cmath>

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
  if (const auto* mark = std::find_if_not(whole.begin(), whole.end(), is_digit);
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
  const auto* end = std::find_if_not(rest.begin(), rest.end(), is_digit);
  const std::string_view exponent(text.begin(), end == rest.begin() ? text.begin() : end);
  text.remove_prefix(exponent.size());
  return exponent;
}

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

}  // namespace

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
  const std::string plain = with_ascii_forms(text);
  text = plain;
  const bool minus = take(text, "-");
  if (!minus) {
    take(text, "+");
  }
  const std::string_view body = text.substr(0, text.find_first_not_of("0123456789.,' /"));
  const std::string_view digits = trim_text(body);
  text.remove_prefix(body.size());
  const std::string_view exponent = digits.size() == body.size() ? take_exponent(text) : "";
  text = trim_text(text);
  if (!has_digit(digits) || !can_be_unit(text)) {
    return {};
  }
  if (digits.find('/') != std::string_view::npos) {
    const bool simple = exponent.empty() && digits.find('.') == std::string_view::npos;
    const auto value =
        simple ? Rational::parse((minus ? "-" : "") + std::string(digits)) : std::nullopt;
    return {value, value, std::string(text)};
  }
  return {value_with('.', minus, digits, exponent), value_with(',', minus, digits, exponent),
          std::string(text)};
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
